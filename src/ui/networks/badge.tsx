import { ChevronDown } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Network } from '../../messages/networks.ts';
import { lazy, show } from '../kit/navigation.tsx';

const Networks = lazy(async () => (await import('./networks.tsx')).Networks);

/** Names a chain's network, and opens the list of them. */
export function NetworkBadge({ title, network }: { title: string; network: Network }): VNode {
  return (
    <button
      type="button"
      class="badge"
      aria-label={`${title} network: ${network.name}`}
      onClick={() => show(<Networks chain={network.chain} />)}
    >
      <span class="one-line">{network.name}</span>
      <ChevronDown />
    </button>
  );
}

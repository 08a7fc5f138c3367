import { ChevronDown } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Network } from '../../messages/networks.ts';
import { lazy, show } from '../kit/navigation.tsx';

const Networks = lazy(async () => (await import('../networks/networks.tsx')).Networks);

interface CardProps {
  title: string;
  network?: Network;
  headline: ComponentChildren;
  /** One line, such as the short address. */
  detail: ComponentChildren;
  /** Two to four buttons. */
  children: ComponentChildren;
}

/** One of the three equal parts of the home screen. It keeps its height while it loads. */
export function Card({ title, network, headline, detail, children }: CardProps): VNode {
  return (
    <section class="card" aria-label={title}>
      <div class="inline card-title">
        <h2 class="grow">{title}</h2>
        {network && (
          <button
            type="button"
            class="badge"
            aria-label={`${title} network: ${network.name}`}
            onClick={() => show(<Networks chain={network.chain} />)}
          >
            <span class="one-line">{network.name}</span>
            <ChevronDown />
          </button>
        )}
      </div>
      <div>
        <div class="headline one-line">{headline || '\u00a0'}</div>
        <div class="hint one-line">{detail || '\u00a0'}</div>
      </div>
      <div class="card-actions">{children}</div>
    </section>
  );
}

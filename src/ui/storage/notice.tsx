import { ChevronRight, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Home } from '../../messages/wallet.ts';
import { lazy, show } from '../kit/navigation.tsx';

export const StorageTrouble = lazy(async () => (await import('./trouble.tsx')).StorageTrouble);

/** It stands on home for as long as the trouble does. */
export function StorageNotice({ home }: { home: Home }): VNode | null {
  if (!home.trouble) return null;
  return (
    <button type="button" class="notice banner caution" onClick={() => show(<StorageTrouble home={home} />)}>
      <TriangleAlert />
      <span class="grow">
        {home.trouble === 'lostRecords' ? 'Some saved details were lost' : 'Only one copy of your keys is kept'}
      </span>
      <ChevronRight />
    </button>
  );
}

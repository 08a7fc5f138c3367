import { ChevronRight, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLive } from '../kit/hooks.ts';
import { lazy, show } from '../kit/navigation.tsx';
import { Safe } from '../kit/status.tsx';

const ActivityDetail = lazy(async () => (await import('../activity/detail.tsx')).ActivityDetail);

/** The popup may have closed before an approved send failed. Each stays here until it has been opened. */
export function NotSent(): VNode | null {
  const [entry, ...others] = useLive('activity.unsent', {}).data ?? [];
  if (!entry) return null;
  return (
    <button type="button" class="notice banner caution" onClick={() => show(<ActivityDetail id={entry.id} />)}>
      <TriangleAlert />
      <span class="grow one-line">
        Not sent: <Safe>{others.length > 0 ? `${others.length + 1} approved sends` : entry.verb}</Safe>
      </span>
      <ChevronRight />
    </button>
  );
}

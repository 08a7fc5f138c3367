import { ChevronRight, Clock } from 'lucide-preact';
import type { VNode } from 'preact';
import { describeOffset } from '../../common/clock.ts';
import { useLoad } from '../kit/hooks.ts';
import { lazy, show } from '../kit/navigation.tsx';

const WrongClock = lazy(async () => (await import('./wrong-clock.tsx')).WrongClock);

/** The time comes with the node's replies, so it is looked up again as their count rises. */
export function ClockNotice({ networkId, replies }: { networkId: string; replies?: number }): VNode | null {
  const { data: offset = 0 } = useLoad('ton.clockOffset', replies ? { networkId } : undefined, replies);
  const fault = describeOffset(offset);
  if (!fault) return null;
  return (
    <button
      type="button"
      class="notice banner caution clock-notice"
      onClick={() => show(<WrongClock offset={offset} />)}
    >
      <Clock />
      <span class="grow">{fault}</span>
      <ChevronRight />
    </button>
  );
}

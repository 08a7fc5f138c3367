import { History } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Activity } from '../../messages/activity.ts';
import { Button } from '../kit/buttons.tsx';
import { useLive } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Message } from '../kit/status.tsx';
import { ActivityDetail } from './detail.tsx';
import { STATUSES } from './status.ts';

const PAGE = 30;

export function ActivityList(): VNode {
  const [count, setCount] = useState(PAGE);
  const activity = useLive('activity.list', { count });
  // The shorter list stays on screen while the longer one loads, so that the scroll position holds.
  const latest = useRef(activity.data);
  latest.current = activity.data ?? latest.current;

  return (
    <Screen title="Activity">
      <Loaded of={{ ...activity, data: latest.current }}>
        {(entries) =>
          entries.length === 0 ? (
            <Message icon={History} title="Nothing sent yet">
              What you send from this wallet is followed here until the network confirms it.
            </Message>
          ) : (
            <div class="panel">
              {entries.map((entry) => (
                <ActivityItem key={entry.id} entry={entry} />
              ))}
            </div>
          )
        }
      </Loaded>
      {activity.data?.length === count && <Button onClick={() => setCount(count + PAGE)}>Show older</Button>}
    </Screen>
  );
}

export function ActivityItem({ entry }: { entry: Activity }): VNode {
  const { label, tone } = STATUSES[entry.status];
  const day = new Date(entry.createdAt).toLocaleDateString(undefined, { month: 'short', day: 'numeric' });
  return (
    <Item
      title={entry.title}
      detail={`${day} · ${entry.summary}`}
      after={<Badge tone={tone}>{label}</Badge>}
      onClick={() => show(<ActivityDetail id={entry.id} />)}
    />
  );
}

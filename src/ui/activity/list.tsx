import { History } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button } from '../kit/buttons.tsx';
import { useLive } from '../kit/hooks.ts';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message } from '../kit/status.tsx';
import { ActivityDetail } from './detail.tsx';
import { EntryItem } from './item.tsx';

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
                <EntryItem key={entry.id} entry={entry} onClick={() => show(<ActivityDetail id={entry.id} />)} />
              ))}
            </div>
          )
        }
      </Loaded>
      {activity.data?.length === count && <Button onClick={() => setCount(count + PAGE)}>Show older</Button>}
    </Screen>
  );
}

import { ChevronRight, ScrollText } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LogEntry } from '../../messages/approvals.ts';
import { Button } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { useLive } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message, Safe } from '../kit/status.tsx';

const PAGE = 30;
const OWN_REQUEST = 'You, in Tessera';

export function SigningLog(): VNode {
  const log = useLive('approvals.log', {});
  const [count, setCount] = useState(PAGE);
  return (
    <Screen title="Signing log">
      <Loaded of={log}>
        {(entries) =>
          entries.length === 0 ? (
            <Message icon={ScrollText} title="Nothing signed yet">
              Every message, sign-in and transaction that you sign is listed here, with who asked for it.
            </Message>
          ) : (
            <div class="panel">
              {entries.slice(0, count).map((entry) => (
                <LogItem key={`${entry.signedAt} ${entry.summary}`} entry={entry} />
              ))}
            </div>
          )
        }
      </Loaded>
      {log.data && log.data.length > count && <Button onClick={() => setCount(count + PAGE)}>Show older</Button>}
    </Screen>
  );
}

/** Not an `Item`, which would cut the origin short. */
function LogItem({ entry }: { entry: LogEntry }): VNode {
  return (
    <button type="button" class="item" onClick={() => show(<LogDetail entry={entry} />)}>
      <span class="grow stacked-lines">
        <span class="item-title one-line">
          <Safe>{entry.summary}</Safe>
        </span>
        <span class="hint">{entry.origin ?? OWN_REQUEST}</span>
        <span class="hint">{formatDate(entry.signedAt)}</span>
      </span>
      <ChevronRight />
    </button>
  );
}

function LogDetail({ entry: { summary, origin, signer, signedAt } }: { entry: LogEntry }): VNode {
  return (
    <Screen title="Signature">
      <Rows
        rows={[
          { label: 'What', value: summary, style: 'block' },
          { label: 'Asked by', value: origin ?? OWN_REQUEST },
          { label: 'Signed as', value: signer, style: 'code' },
          { label: 'When', value: formatDate(signedAt) },
        ]}
      />
    </Screen>
  );
}

import { Download, History as Past } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { Entry } from '../../messages/outcomes.ts';
import type { TonScope } from '../../messages/ton.ts';
import type { Home } from '../../messages/wallet.ts';
import type { HistoryCursor } from '../../ton/toncenter/history.ts';
import { ActivityDetail, EntryScreen } from '../activity/detail.tsx';
import { EntryItem } from '../activity/item.tsx';
import { IconButton } from '../kit/buttons.tsx';
import { useLive, useLoad } from '../kit/hooks.ts';
import { openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Message } from '../kit/status.tsx';
import { useRounds } from '../kit/timers.ts';
import { More, usePages } from './pages.tsx';
import { scopeOf } from './scope.ts';

const REFRESH_INTERVAL = 8000;

export function History({ home }: { home: Home }): VNode {
  const scope = scopeOf(home);
  const latest = useLive('ton.latest', scope).data?.entry;
  const round = useRounds(REFRESH_INTERVAL);
  const ended = latest?.status === 'pending' ? undefined : latest?.id;
  const pages = usePages((cursor?: HistoryCursor) => call('ton.history', { ...scope, cursor }), `${ended} ${round}`);
  const isListed = ended && pages.data?.some(({ transactionId }) => transactionId === latest?.transactionId);
  const aside = (
    <>
      <Badge>{home.networks.ton.name}</Badge>
      <IconButton icon={Download} label="Export as CSV" onClick={() => openTab('ton-history')} />
    </>
  );
  const toPanel = (entries: Entry[]): VNode => (
    <div class="panel">
      {entries.map((entry) => (
        <EntryItem key={entry.id} entry={entry} onClick={() => show(<HistoryDetail entry={entry} scope={scope} />)} />
      ))}
    </div>
  );
  return (
    <Screen title="TON history" aside={aside}>
      {latest && !isListed && (
        <div class="panel">
          <EntryItem entry={latest} onClick={() => show(<ActivityDetail id={latest.id} />)} />
        </div>
      )}
      <Loaded of={pages}>
        {(entries) => {
          const junk = entries.filter(({ isJunk }) => isJunk);
          return (
            <>
              {entries.length === 0 && (
                <Message icon={Past} title="Nothing here yet">
                  What this account sends and receives is listed here.
                </Message>
              )}
              {junk.length > 0 && (
                <details>
                  <summary>
                    Tiny transfers from strangers ({junk.length}){' '}
                    {junk.some(({ warning }) => warning) && <Badge tone="danger">Suspicious</Badge>}
                  </summary>
                  {toPanel(junk)}
                </details>
              )}
              {junk.length < entries.length && toPanel(entries.filter(({ isJunk }) => !isJunk))}
              <More of={pages} />
            </>
          );
        }}
      </Loaded>
    </Screen>
  );
}

function HistoryDetail({ entry, scope }: { entry: Entry; scope: TonScope }): VNode {
  const { transactionId: traceId, isIncoming } = entry;
  const paid = useLoad('ton.fee', traceId && !isIncoming ? { ...scope, traceId } : undefined);
  const fee = paid.failure ? 'Could not be loaded' : paid.data?.fee;
  return <EntryScreen of={{ ...paid, data: entry }} moreRows={fee ? [{ label: 'Fee', value: fee }] : []} />;
}

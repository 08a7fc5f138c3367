import { ArrowDownLeft, ArrowUpRight, Download, ExternalLink, History as Past } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { TonHistoryItem, TonScope } from '../../messages/ton.ts';
import type { Home } from '../../messages/wallet.ts';
import type { HistoryCursor } from '../../ton/toncenter/history.ts';
import { ActivityItem } from '../activity/list.tsx';
import { IconButton } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { useLive, useLoad } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Message, Notice, Safe } from '../kit/status.tsx';
import { More, usePages } from './pages.tsx';
import { scopeOf } from './scope.ts';

export function History({ home }: { home: Home }): VNode {
  const scope = scopeOf(home);
  const { data: pending } = useLive('ton.pending', scope);
  const pages = usePages((cursor?: HistoryCursor) => call('ton.history', { ...scope, cursor }), pending?.entry?.id);
  const aside = (
    <>
      <Badge>{home.networks.ton.name}</Badge>
      <IconButton icon={Download} label="Export as CSV" onClick={() => openTab('ton-history')} />
    </>
  );
  return (
    <Screen title="TON history" aside={aside}>
      {pending?.entry && (
        <div class="panel">
          <ActivityItem entry={pending.entry} />
        </div>
      )}
      <Loaded of={pages}>
        {(items) => (
          <>
            {items.length === 0 ? (
              <Message icon={Past} title="Nothing here yet">
                What this account sends and receives is listed here.
              </Message>
            ) : (
              <div class="panel">
                {items.map((item) => (
                  <HistoryItem key={item.id} item={item} scope={scope} />
                ))}
              </div>
            )}
            <More of={pages} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function HistoryItem({ item, scope }: { item: TonHistoryItem; scope: TonScope }): VNode {
  const { title, summary, amounts, direction, isFailed, warning } = item;
  const day = new Date(item.time).toLocaleDateString(undefined, { month: 'short', day: 'numeric' });
  const figures = (
    <span class="ton-figures">
      {amounts.map((amount, index) => (
        <span key={index} class={`one-line ${isFailed || warning ? 'muted' : amount[0] === '+' ? 'ton-gain' : ''}`}>
          <Safe>{amount}</Safe>
        </span>
      ))}
      {(isFailed || warning) && <Badge tone="danger">{isFailed ? 'Failed' : 'Suspicious'}</Badge>}
    </span>
  );
  return (
    <Item
      before={direction === 'in' ? <ArrowDownLeft /> : <ArrowUpRight />}
      title={title}
      detail={summary ? `${day} · ${summary}` : day}
      after={figures}
      onClick={() => show(<HistoryDetail item={item} scope={scope} />)}
    />
  );
}

function HistoryDetail({ item, scope }: { item: TonHistoryItem; scope: TonScope }): VNode {
  const { title, amounts, direction, isFailed, warning, traceId, explorerUrl } = item;
  const paid = useLoad('ton.fee', traceId && direction === 'out' ? { ...scope, traceId } : undefined);
  const fee = paid.failure ? 'Could not be loaded' : paid.data?.fee;
  const footer = explorerUrl && (
    <a class="button" href={explorerUrl} target="_blank" rel="noreferrer">
      <ExternalLink /> Explorer
    </a>
  );
  return (
    <Screen
      title={title}
      aside={<Badge tone={isFailed ? 'danger' : 'good'}>{isFailed ? 'Failed' : 'Confirmed'}</Badge>}
      footer={footer}
    >
      {amounts.map((amount, index) => (
        <p key={index} class="headline">
          <Safe>{amount}</Safe>
        </p>
      ))}
      {warning && <Notice tone="danger">{warning}</Notice>}
      <Rows
        rows={[
          { label: 'Time', value: formatDate(item.time) },
          ...item.rows,
          ...(fee ? [{ label: 'Fee', value: fee }] : []),
        ]}
      />
    </Screen>
  );
}

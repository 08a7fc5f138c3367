import { ArrowDownLeft, ArrowUpRight } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Change, Entry } from '../../messages/outcomes.ts';
import { Item } from '../kit/lists.tsx';
import { Badge, Safe } from '../kit/status.tsx';
import { formatSigned } from '../outcome/figures.ts';
import { STATUSES } from './status.ts';

/** A batch can move more assets than a line has room for. */
const MAX_FIGURES = 3;

export function EntryItem({ entry, onClick }: { entry: Entry; onClick(): void }): VNode {
  const { verb, summary, time, status, warning, isIncoming, changes = [] } = entry;
  const day = new Date(time).toLocaleDateString(undefined, { month: 'short', day: 'numeric' });
  // A bound is no amount, and what goes to someone else is not this account's.
  const moved = changes.filter(({ basis, receiver }) => (basis === 'exact' || basis === 'most') && !receiver);
  const { label, tone } = warning ? ({ label: 'Suspicious', tone: 'danger' } as const) : STATUSES[status];
  const figures = (
    <span class="figures">
      {moved.slice(0, MAX_FIGURES).map((change, index) => (
        <Figure key={index} change={change} entry={entry} />
      ))}
      {moved.length > MAX_FIGURES && <span class="hint">and {moved.length - MAX_FIGURES} more</span>}
      {(warning || status !== 'confirmed' || moved.length === 0) && <Badge tone={tone}>{label}</Badge>}
    </span>
  );
  return (
    <Item
      before={isIncoming ? <ArrowDownLeft /> : <ArrowUpRight />}
      title={verb}
      detail={summary ? `${day} · ${summary}` : day}
      after={figures}
      onClick={onClick}
    />
  );
}

function Figure({ change: { asset, amount = '0', basis }, entry }: { change: Change; entry: Entry }): VNode {
  const look = entry.status === 'failed' ? 'struck' : entry.warning ? 'muted' : BigInt(amount) > 0n ? 'gain' : '';
  return (
    <span>
      {basis === 'most' && <span class="hint">up to </span>}
      <span class={`figure ${look}`}>
        <Safe>{formatSigned(asset, amount)}</Safe>
      </span>
      {asset.trust !== 'known' && !asset.isCollectible && <span class="hint"> (unverified)</span>}
    </span>
  );
}

import { ArrowDownLeft, ArrowLeftRight, ArrowUpRight } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Change, Entry } from '../../messages/outcomes.ts';
import { Badge, Safe } from '../kit/status.tsx';
import { formatSigned, isLoss } from '../outcome/figures.ts';
import { isUndone, STATUSES } from './status.ts';

/** A batch can move more assets than a line has room for. */
const MAX_FIGURES = 3;

export function EntryItem({ entry, onClick }: { entry: Entry; onClick(): void }): VNode {
  const { verb, summary, time, status, warning, isIncoming, changes = [] } = entry;
  const day = new Date(time).toLocaleDateString(undefined, { month: 'short', day: 'numeric' });
  // A bound is no amount, and what goes to someone else is not this account's.
  const moved = changes.filter(({ basis, receiver }) => (basis === 'exact' || basis === 'most') && !receiver);
  const [losses, gains] = [moved.filter(isLoss), moved.filter((change) => !isLoss(change))];
  const oneWay = isIncoming ? <ArrowDownLeft /> : <ArrowUpRight />;
  const { label, tone } = warning ? ({ label: 'Suspicious', tone: 'danger' } as const) : STATUSES[status];
  return (
    <button type="button" class="item entry" onClick={onClick}>
      {losses.length > 0 && gains.length > 0 ? <ArrowLeftRight /> : oneWay}
      <span class="entry-body">
        <span>
          <span class="item-title one-line">
            <Safe>{verb}</Safe>
          </span>
          <span class="hint one-line">
            <Safe>{summary ? `${day} · ${summary}` : day}</Safe>
          </span>
        </span>
        <span class="figures">
          {[...losses, ...gains].slice(0, MAX_FIGURES).map((change, index) => (
            <Figure key={index} change={change} entry={entry} />
          ))}
          {moved.length > MAX_FIGURES && <span class="hint">and {moved.length - MAX_FIGURES} more</span>}
          {(warning || status !== 'confirmed' || moved.length === 0) && <Badge tone={tone}>{label}</Badge>}
        </span>
      </span>
    </button>
  );
}

function Figure({ change: { asset, amount = '0', basis }, entry }: { change: Change; entry: Entry }): VNode {
  const look = isUndone(entry) ? 'struck' : entry.warning ? 'muted' : BigInt(amount) > 0n ? 'gain' : '';
  return (
    <span class={asset.isCollectible ? 'one-line' : undefined}>
      {basis === 'most' && <span class="hint">up to </span>}
      <span class={`figure ${look}`}>
        <Safe>{formatSigned(asset, amount)}</Safe>
      </span>
      {asset.trust !== 'known' && !asset.isCollectible && <span class="hint"> (unverified)</span>}
    </span>
  );
}

// What leaves, what arrives and who the other party is: the top of a review, and of an entry afterwards.
import type { VNode } from 'preact';
import type { Change, Outcome, Party } from '../../messages/outcomes.ts';
import { Safe } from '../kit/status.tsx';
import { AssetIcon } from './asset-icon.tsx';
import { formatFigure, formatSigned, isLoss } from './figures.ts';
import { TRUST } from './trust.ts';

interface OutcomeProps {
  outcome: Outcome;
  /** What a simulation moved beyond the payments. */
  simulated?: Change[];
  tense: 'ahead' | 'done' | 'failed';
}

/** A change, with the amount that the simulation found for it. */
type Line = Change & { about?: string };

function withSimulation(changes: Change[], simulated: Change[]): Line[] {
  const isSame = (change: Change, found: Change): boolean =>
    change.asset.id === found.asset.id && !change.receiver && !isLoss(change) && !isLoss(found);
  return [
    ...changes.map((change) => ({ ...change, about: simulated.find((found) => isSame(change, found))?.amount })),
    ...simulated.filter((found) => !changes.some((change) => isSame(change, found))),
  ];
}

function labelOf(line: Line, tense: OutcomeProps['tense']): string {
  const { asset, amount, basis, receiver, about } = line;
  if (tense === 'failed') return isLoss(line) ? 'Was to leave' : 'Was to arrive';
  if (tense === 'done' && basis === 'exact' && !receiver) {
    return isLoss(line) ? `You ${asset.isCollectible ? 'gave' : 'paid'}` : 'You got';
  }
  if (isLoss(line)) {
    if (basis === 'simulated') return 'You also lose';
    return `You ${asset.isCollectible ? 'give' : 'pay'}${basis === 'most' ? ' up to' : ''}`;
  }
  if (about || basis === 'simulated') return asset.isCollectible ? 'You get' : 'You get about';
  const who = receiver ? `${receiver.name ?? 'Someone else'} gets` : basis === 'asked' ? 'You ask for' : 'You get';
  return basis === 'exact' || amount === undefined ? who : `${who} at least`;
}

export function OutcomePanel({ outcome: { changes = [], party }, simulated = [], tense }: OutcomeProps): VNode | null {
  const lines = withSimulation(changes, simulated);
  if (lines.length === 0 && !party) return null;
  return (
    <div class="panel">
      {lines.map((line, index) => (
        <ChangeLine key={index} line={line} tense={tense} />
      ))}
      {party && (
        <div class="party">
          <span class="muted">{party.label}</span>
          <PartyName party={party} />
        </div>
      )}
    </div>
  );
}

function ChangeLine({ line, tense }: { line: Line; tense: OutcomeProps['tense'] }): VNode {
  const { asset, amount, basis, receiver, about } = line;
  const shown = about ?? amount;
  // Green is for what reaches the user for sure, or did in the simulation.
  const isGain = tense !== 'failed' && !isLoss(line) && !receiver && (about || basis !== 'asked');
  const mark = TRUST[asset.trust]?.label;
  const format = receiver ? formatFigure : formatSigned;
  return (
    <div class="change">
      <AssetIcon asset={asset} />
      <div class="grow">
        <div class="change-head">
          <span class="item-title">
            <Safe>{labelOf(line, tense)}</Safe>
          </span>
          <span class={`figure ${isGain ? 'gain' : ''}`}>
            <Safe>{shown ? format(asset, shown) : asset.symbol}</Safe>
          </span>
        </div>
        <div class="change-head hint">
          <Safe>{[asset.isCollectible ? 'Collectible' : asset.name, mark].filter(Boolean).join(' · ')}</Safe>
          {about && amount && <Safe>{`at least ${formatFigure(asset, amount)}`}</Safe>}
          {!amount && <span>no minimum</span>}
        </div>
        {receiver && (
          <div class="receiver">
            <span class="hint">Goes to</span>
            <PartyName party={{ address: receiver.address }} />
          </div>
        )}
      </div>
    </div>
  );
}

function PartyName({ party: { name, address } }: { party: Party }): VNode {
  return (
    <>
      {name && (
        <strong>
          <Safe>{name}</Safe>
        </strong>
      )}
      <span class="code whole-line">{address}</span>
    </>
  );
}

import type { VNode } from 'preact';
import type { TonCandidate, TonFunds } from '../../messages/ton.ts';
import type { Loading } from '../kit/hooks.ts';
import { describeFunds, hasFunds } from './funds.ts';

interface CandidateProps {
  candidate: TonCandidate;
  funds: Loading<Record<string, TonFunds>>;
  isPicked: boolean;
  onPick(isOn: boolean): void;
}

/** An account that the phrase gives, to tick. One that the wallet already has stays ticked. */
export function Candidate({ candidate, funds, isPicked, onPick }: CandidateProps): VNode {
  const { address, label, version, isAdded } = candidate;
  const found = funds.data?.[address];
  return (
    <label class="check item">
      <input
        type="checkbox"
        checked={isAdded || isPicked}
        disabled={isAdded}
        onChange={(event) => onPick(event.currentTarget.checked)}
      />
      <span class="grow">
        <span class="ton-candidate">
          <span class="item-title">{`${label} · ${version}${isAdded ? ' (added)' : ''}`}</span>
          <span class={hasFunds(found) ? 'ton-gain item-title' : 'muted'}>
            {describeFunds(found, Boolean(funds.failure))}
          </span>
        </span>
        <span class="hint code">{address}</span>
      </span>
    </label>
  );
}

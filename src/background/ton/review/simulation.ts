// What a simulation adds to the decoded messages, and where it contradicts them.
import { sum } from '../../../common/amounts.ts';
import type { Preview } from '../../../messages/approvals.ts';
import type { Row } from '../../../messages/outcomes.ts';
import { formatCoins } from '../../../ton/coin.ts';
import { idOf, type Movement, THE_COIN } from '../../../ton/movements.ts';
import type { Part } from '../../../ton/parts.ts';
import type { Simulation } from '../../../ton/toncenter/preview.ts';
import type { Verdict } from '../../../ton/toncenter/traces.ts';
import { type Rule, runRules } from '../../core/approvals/rules.ts';
import { toChange } from '../assets.ts';
import type { FrozenTransfer } from '../frozen.ts';
import { paymentsOf } from './outcome.ts';

interface Facts extends Simulation {
  parts: Part[];
  from: string;
  /** What moved beyond what the messages say is paid. */
  extras: Movement[];
}

const FAILURES: Partial<Record<Verdict, string>> = {
  bounced: 'In a simulation, this was refused and bounced back. You would pay the fees for nothing.',
  refused: 'In a simulation, a contract refused this and kept its coins.',
  partlyFailed: 'In a simulation, some of these messages were refused, and the others went through.',
  nothingSent: 'In a simulation, the fee was paid and nothing was sent: the balance is too small.',
  partlySent: 'In a simulation, only some of the messages were sent: the balance is too small.',
};

/** An exchange that refunds a swap, or a contract that only poses as one, fails no transaction. */
function fellShort({ parts, from, extras, verdict, isIncomplete }: Facts): boolean {
  const owed = parts.flatMap(({ intent }) => (intent?.verb === 'Swap' && intent.returns) || []);
  const isPaid = ({ asset, least = 1n }: (typeof owed)[number]): boolean =>
    extras.some((got) => (asset.type === 'unknown' || idOf(asset) === idOf(got.asset)) && BigInt(got.amount) >= least);
  return verdict === 'delivered' && !isIncomplete && owed.some((each) => each.receiver === from && !isPaid(each));
}

const RULES: Rule<Facts>[] = [
  { level: 'danger', check: ({ verdict }) => FAILURES[verdict] },
  {
    level: 'danger',
    check: ({ extras }) =>
      extras.some(({ amount }) => BigInt(amount) < 0n) &&
      'In a simulation, tokens left your account that the messages do not show.',
  },
  {
    level: 'danger',
    check: ({ paysAgain }) => paysAgain && 'In a simulation, your account was made to send more than these messages.',
  },
  {
    level: 'danger',
    check: (facts) => fellShort(facts) && 'In a simulation, this swap did not bring what it asks for.',
  },
  {
    level: 'caution',
    check: (facts) =>
      facts.verdict === 'delivered' &&
      facts.deeds.some(({ isFailed, isOutgoing }) => isFailed && isOutgoing) &&
      !fellShort(facts) &&
      'In a simulation, a contract turned part of this down. You may pay the fees for nothing.',
  },
  {
    level: 'caution',
    check: ({ isIncomplete }) => isIncomplete && 'The simulation stopped early, so more may move than is shown.',
  },
  {
    level: 'caution',
    check: ({ deeds }) =>
      deeds.some(({ isIncomplete, item }) => isIncomplete && !item) &&
      'The simulation has a step that Tessera does not understand, so more may move than is shown.',
  },
  {
    level: 'notice',
    check: ({ deeds }) =>
      deeds.some(({ type }) => type === 'nft_mint') &&
      'In a simulation, an NFT was minted. The node does not say for whom.',
  },
  {
    level: 'notice',
    check: ({ verdict, hasHitch }) =>
      verdict === 'delivered' &&
      hasHitch &&
      'In a simulation your part went through, and a later step between other contracts failed.',
  },
];

export function feeRow(fee: bigint | string | undefined): Row {
  return { label: 'Network fee', value: fee === undefined ? 'Unknown' : `about ${formatCoins(fee)}` };
}

/**
 * The coin's balance is known exactly, but not its reasons. What is neither paid nor stated as the proceeds of the
 * user's own action is the fee, gas that other contracts kept included; and any more than that has come back.
 */
function splitCoins({ deeds, fee, coinChange }: Simulation, paid: bigint): { fee: bigint; received: bigint } {
  const proceeds = deeds.flatMap(({ isFailed, isOutgoing, movements }) => (isOutgoing && !isFailed ? movements : []));
  const gained = sum(
    proceeds.flatMap(({ asset, amount }) => (asset.type === 'ton' && BigInt(amount) > 0n ? amount : [])),
  );
  const cost = gained - paid - coinChange;
  return cost > fee ? { fee: cost, received: gained } : { fee, received: coinChange + paid + fee };
}

export function describeSimulation(simulation: Simulation, transfer: FrozenTransfer, parts: Part[]): Preview {
  const payments = paymentsOf(parts);
  const paidOf = (id: string): bigint => BigInt(payments.find(({ asset }) => idOf(asset) === id)?.amount ?? 0);
  const { fee, received } = splitCoins(simulation, paidOf(''));
  const isDelivered = simulation.verdict === 'delivered';

  const extras = simulation.changes.flatMap(({ asset, amount }): Movement | [] => {
    if (asset.type === 'ton') return [];
    const beyond = BigInt(amount) + paidOf(idOf(asset));
    return BigInt(amount) > 0n ? { asset, amount } : beyond < 0n ? { asset, amount: String(beyond) } : [];
  });
  if (isDelivered && received > 0n && !transfer.isSendAll) extras.push({ asset: THE_COIN, amount: String(received) });
  const warnings = runRules(RULES, { ...simulation, parts, from: transfer.from, extras });
  // With no extras, an empty list would tell the screen that all went as shown.
  const isTelling = extras.length > 0 || warnings.every(({ level }) => level === 'notice');
  return {
    changes: isTelling ? extras.map((each) => toChange(each, 'simulated')) : undefined,
    rows: [feeRow(fee)],
    warnings,
  };
}

import * as v from 'valibot';
import { Amount, RawAddress } from './fields.ts';

const Message = v.object({
  source: v.nullish(RawAddress),
  // A log message goes to no address, or to one outside the chain.
  destination: v.fallback(v.nullish(RawAddress), null),
  value: v.nullish(Amount, '0'),
  fwd_fee: v.nullish(Amount, '0'),
  bounce: v.nullish(v.boolean()),
  opcode: v.nullish(v.string()),
});

const Transaction = v.object({
  account: RawAddress,
  total_fees: Amount,
  description: v.object({
    aborted: v.optional(v.boolean()),
    compute_ph: v.optional(v.object({ success: v.optional(v.boolean()), skipped: v.optional(v.boolean()) })),
    bounce: v.optional(v.object({ type: v.nullish(v.string()) })),
  }),
  in_msg: v.nullish(Message),
  out_msgs: v.nullish(v.array(Message), []),
});

/** A real trace and an emulated one share this shape. One too large for the indexer comes with no transactions. */
export const Trace = v.object({
  is_incomplete: v.boolean(),
  trace: v.optional(v.object({ tx_hash: v.string() })),
  transactions: v.nullish(v.record(v.string(), Transaction), {}),
});

export type Trace = v.InferOutput<typeof Trace>;
export type Transaction = v.InferOutput<typeof Transaction>;

/**
 * What came of a transfer that the wallet contract accepted.
 * `bounced`: a message was refused and returned. `refused`: a contract call failed, and its coins were not returned.
 */
export type Verdict = 'delivered' | 'nothingSent' | 'partlySent' | 'bounced' | 'refused';

export function findRoot({ trace, transactions }: Trace): Transaction | undefined {
  return Object.entries(transactions).find(([hash]) => hash === trace?.tx_hash)?.[1];
}

function sum(amounts: bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

/** All that a transaction costs its account. Part of a forwarding fee travels in the message, outside `total_fees`. */
export function feeOf({ total_fees, out_msgs }: Transaction): bigint {
  return total_fees + sum(out_msgs.map((message) => message.fwd_fee));
}

/** The change of an account's coin balance over a whole trace, fees and refunds included. */
export function coinChangeOf({ transactions }: Trace, account: string): bigint {
  const own = Object.values(transactions).filter((transaction) => transaction.account === account);
  return sum(own.map((one) => (one.in_msg?.value ?? 0n) - sum(one.out_msgs.map(({ value }) => value)) - feeOf(one)));
}

/** `aborted` alone proves nothing: a transfer to an undeployed wallet is credited, and marked aborted all the same. */
export function judgeTrace(trace: Trace, root: Transaction, messageCount: number): Verdict {
  if (root.out_msgs.length === 0) return 'nothingSent';
  if (root.out_msgs.length < messageCount) return 'partlySent';
  const aborted = Object.values(trace.transactions).filter(({ description }) => description.aborted);
  if (aborted.some(({ description }) => description.bounce?.type === 'ok')) return 'bounced';
  const isFailedCall = ({ in_msg, description: { compute_ph } }: Transaction): boolean => {
    const isCall = Number(in_msg?.opcode ?? 0) !== 0;
    // Notifications and refunds are not bounceable, and often fail without harm for lack of gas or code.
    return isCall && Boolean(in_msg?.bounce || (in_msg?.source === root.account && !compute_ph?.skipped));
  };
  return aborted.some(isFailedCall) ? 'refused' : 'delivered';
}

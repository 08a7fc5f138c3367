// A trace's transactions: what they cost, what they moved, and whether they worked.
import { Cell } from '@ton/core';
import * as v from 'valibot';
import { sum } from '../../common/amounts.ts';
import { assetOf, type Movement } from '../movements.ts';
import { Amount, lenient, RawAddress } from './fields.ts';
import { type Metadata, readRole } from './metadata.ts';

const Message = v.object({
  source: v.nullish(RawAddress),
  // A log message goes to no address, or to one outside the chain.
  destination: v.fallback(v.nullish(RawAddress), null),
  value: v.nullish(Amount, '0'),
  fwd_fee: v.nullish(Amount, '0'),
  bounce: v.nullish(v.boolean()),
  bounced: v.nullish(v.boolean()),
  opcode: v.nullish(v.string()),
  message_content: lenient(v.object({ body: v.string() })),
});

const Transaction = v.object({
  account: RawAddress,
  now: lenient(v.pipe(v.number(), v.integer(), v.minValue(0))),
  total_fees: Amount,
  description: v.object({
    aborted: v.optional(v.boolean()),
    compute_ph: v.optional(v.object({ success: v.optional(v.boolean()), skipped: v.optional(v.boolean()) })),
    bounce: v.optional(v.object({ type: v.nullish(v.string()) })),
  }),
  in_msg: v.nullish(Message),
  out_msgs: v.nullish(v.array(Message), []),
});

export const Transactions = v.nullish(v.record(v.string(), Transaction), {});

/** A real trace and an emulated one share this shape. One too large for the indexer comes with no transactions. */
export const Trace = v.object({
  is_incomplete: v.boolean(),
  trace: v.optional(v.object({ tx_hash: v.string() })),
  transactions: Transactions,
});

export type Trace = v.InferOutput<typeof Trace>;
export type Transaction = v.InferOutput<typeof Transaction>;
export type Transactions = v.InferOutput<typeof Transactions>;

/**
 * What came of a transfer that the wallet contract accepted. `bounced`: its messages were refused and returned.
 * `refused`: a contract call failed, and its coins were not returned. `partlyFailed`: either, for only some of them.
 */
export type Verdict = 'delivered' | 'nothingSent' | 'partlySent' | 'bounced' | 'refused' | 'partlyFailed';

const JETTON = { transfer: 0x0f8a7ea5, credit: 0x178d4519, burn: 0x595f07bc, burnNotice: 0x7bdd97de };
/** The steps by which a token contract carries out its owner's order. */
const TOKEN_HOPS = [JETTON.credit, JETTON.burnNotice];
/** A bounce of this form holds the refused body as a reference. The older form has it after 32 bits. */
const RICH_BOUNCE = 0xfffffffe;

export function findRoot({ trace, transactions }: Trace): Transaction | undefined {
  return Object.entries(transactions).find(([hash]) => hash === trace?.tx_hash)?.[1];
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

/**
 * What each of an account's jetton wallets gained or lost, zero included, by the messages that it ran. A wallet that
 * ran one outside the standard is left out.
 */
export function countJettons(
  transactions: Transactions,
  metadata: Metadata,
  account: string,
  isTestnet: boolean,
): Movement[] {
  const all = Object.values(transactions);
  return [...new Set(all.map((transaction) => transaction.account))].flatMap((wallet) => {
    const role = readRole(metadata, wallet, isTestnet);
    if (role?.type !== 'jettonWallet' || role.owner !== account || !role.jetton) return [];
    const asset = assetOf(role.jetton, isTestnet);
    const amounts = all.filter((one) => one.account === wallet && !one.description.aborted).map(readJettonChange);
    const isCounted = asset.type === 'jetton' && amounts.every((amount) => amount !== undefined);
    return isCounted ? [{ asset, amount: String(sum(amounts)) }] : [];
  });
}

function readJettonChange({ in_msg }: Transaction): bigint | undefined {
  try {
    const whole = Cell.fromBase64(in_msg?.message_content?.body ?? '').beginParse();
    const body = in_msg?.bounced && whole.loadUint(32) === RICH_BOUNCE ? whole.loadRef().beginParse() : whole;
    const opcode = body.loadUint(32);
    const amount = body.skip(64).loadCoins();
    if (in_msg?.bounced ? TOKEN_HOPS.includes(opcode) : opcode === JETTON.credit) return amount;
    return opcode === JETTON.transfer || opcode === JETTON.burn ? -amount : undefined;
  } catch {
    return undefined;
  }
}

/** `aborted` alone proves nothing: a transfer to an undeployed wallet is credited, and marked aborted all the same. */
function findFailure({ in_msg, description }: Transaction, account: string): 'bounced' | 'refused' | undefined {
  if (!description.aborted) return undefined;
  if (description.bounce?.type === 'ok') return 'bounced';
  const isCall = Number(in_msg?.opcode ?? 0) !== 0;
  // Notifications and refunds are not bounceable, and often fail without harm for lack of gas or code.
  const wasMeantToRun = in_msg?.bounce || (in_msg?.source === account && !description.compute_ph?.skipped);
  return isCall && wasMeantToRun ? 'refused' : undefined;
}

/**
 * Only the account's own messages and their token hops decide. What other contracts then fail at among themselves is a
 * `hitch`: to call that a failure would invite a second payment.
 */
export function judgeTrace(trace: Trace, root: Transaction, count: number): { verdict: Verdict; hasHitch: boolean } {
  const addressed = new Set(root.out_msgs.map(({ destination }) => destination));
  const isOwn = ({ in_msg }: Transaction): boolean =>
    in_msg?.source === root.account || (addressed.has(in_msg?.source) && TOKEN_HOPS.includes(Number(in_msg?.opcode)));
  const failed = Object.values(trace.transactions).filter((transaction) => findFailure(transaction, root.account));
  const own = failed.filter(isOwn).map((transaction) => findFailure(transaction, root.account));

  function decide(): Verdict {
    if (root.out_msgs.length < count) return root.out_msgs.length === 0 ? 'nothingSent' : 'partlySent';
    if (own.length === 0) return 'delivered';
    if (own.length < count) return 'partlyFailed';
    return own.includes('refused') ? 'refused' : 'bounced';
  }
  return { verdict: decide(), hasHitch: failed.length > own.length };
}

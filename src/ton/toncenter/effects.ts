// What a transfer's trace did to the account that signed it. A simulated trace and a real one are read alike.
import * as v from 'valibot';
import type { Movement } from '../movements.ts';
import { Action, type Deed, readDeeds, totalOf } from './actions.ts';
import type { Metadata } from './metadata.ts';
import { coinChangeOf, feeOf, judgeTrace, Trace, type Transaction, type Verdict } from './traces.ts';

export const TraceWithActions = v.object({ ...Trace.entries, actions: v.nullish(v.array(Action), []) });

export interface Effects {
  verdict: Verdict;
  /** Other contracts failed at something further on. */
  hasHitch: boolean;
  deeds: Deed[];
  /** The net change of each asset, apart from fees. */
  changes: Movement[];
  /** What the account's own first transaction cost. */
  fee: bigint;
  /** The change of the coin balance, with all fees and refunds. */
  coinChange: bigint;
}

export function readEffects(
  trace: v.InferOutput<typeof TraceWithActions> & { metadata: Metadata },
  root: Transaction,
  messageCount: number,
  isTestnet: boolean,
): Effects {
  const deeds = readDeeds(trace, root.account, isTestnet);
  return {
    ...judgeTrace(trace, root, messageCount),
    deeds,
    changes: totalOf(deeds.filter(({ isRefund }) => !isRefund)),
    fee: feeOf(root),
    coinChange: coinChangeOf(trace, root.account),
  };
}

// What an account signs from. Without a key each request takes a second, so what the review learnt is not asked again.

import { WalletError } from '../../common/errors.ts';
import { assertAffordable } from '../../ton/plan.ts';
import { fetchState, requireSeqno } from '../../ton/toncenter/accounts.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';
import type { FrozenTransfer } from './frozen.ts';
import { recentValues } from './recent.ts';

export interface Standing {
  seqno: number;
  isDeployed: boolean;
  /** The chain's time, in Unix seconds. */
  now: number;
}

/** Milliseconds for which a simulation vouches for the account. Another wallet may send from it at any time. */
const FRESH = 30_000;
/** 0.01 coins, so that dust arriving during the review cannot stop an account from being emptied. */
const SEND_ALL_TOLERANCE = 10_000_000n;

/** By lane. It is entered before the simulation starts, so that a signature made meanwhile takes it away. */
const simulated = recentValues<{ requestId: string; standing?: Standing; at?: number }>(FRESH);
/** By lane: the sequence number of a transfer just seen to have run, which the index may not show yet. */
const spent = recentValues<number>(FRESH);

/** Call this before a request is simulated, and hand the function that it gives what the simulation found. */
export function expectStanding(lane: string, requestId: string): (standing: Standing | undefined) => void {
  const entry = { requestId };
  simulated.set(lane, entry);
  return (standing) => Object.assign(entry, { standing, at: performance.now() });
}

export function noteSpent(lane: string, seqno: number): void {
  spent.set(lane, seqno);
}

/** Uses up what was simulated on the lane: the signature that follows outdates it. */
export function takeSimulated(lane: string, requestId: string): Standing | undefined {
  const { requestId: simulatedId, standing, at = 0 } = simulated.get(lane) ?? {};
  simulated.delete(lane);
  if (simulatedId !== requestId || !standing) return undefined;
  return { ...standing, now: standing.now + Math.floor((performance.now() - at) / 1000) };
}

/** Reads the account anew, and refuses a transfer that no longer fits it. */
export async function fetchStanding(node: Toncenter, lane: string, transfer: FrozenTransfer): Promise<Standing> {
  const [state, now] = await Promise.all([fetchState(node, transfer.from), node.fetchChainTime()]);
  const seqno = Math.max(requireSeqno(state), (spent.get(lane) ?? -1) + 1);
  assertAffordable(transfer, state.balance);
  if (transfer.isSendAll && state.balance > BigInt(transfer.messages[0]?.amount ?? 0) + SEND_ALL_TOLERANCE) {
    throw new WalletError('failed', 'The balance has grown since the review, so this was not sent. Review it again.');
  }
  return { seqno, isDeployed: state.status === 'active' || seqno > 0, now };
}

import * as v from 'valibot';
import type { SignedTransfer } from '../contracts.ts';
import { fetchChainTime, fetchState } from './accounts.ts';
import type { Toncenter } from './client.ts';
import { Hash } from './fields.ts';
import { feeOf, findRoot, judgeTrace, Trace, type Verdict } from './traces.ts';

/** All that is needed to send a signed transfer again and to learn its fate. It holds no secret. */
export interface SentTransfer extends SignedTransfer {
  account: string;
  seqno: number;
  validUntil: number;
  messageCount: number;
}

export type Outcome =
  /** Not on chain, and it can still get there: send the same bytes again. */
  | { state: 'unseen' }
  /** The account has run it, and its messages are on their way. */
  | { state: 'travelling'; traceId: string }
  | { state: 'finished'; traceId: string; verdict: Verdict; fee?: string }
  /** It never ran and never can. */
  | { state: 'expired' }
  /** It cannot run any more. Its sequence number is used, and the indexer knows of no run of this transfer. */
  | { state: 'replaced' };

/** Seconds of chain time by which a shard's last eligible block is surely indexed. */
const INDEXING_MARGIN = 60;
/** Seconds after which a trace that never ends is judged as it stands, so that the account can send again. */
const PATIENCE = 600;

const Traces = v.object({
  traces: v.array(
    v.object({ ...Trace.entries, trace_id: Hash, trace_info: v.object({ pending_messages: v.number() }) }),
  ),
});

/** Acceptance by the node is not execution: only `fetchOutcome` says what happened. */
export async function broadcast(node: Toncenter, { boc }: SignedTransfer): Promise<void> {
  await node.post('v3/message', { boc }, v.object({ message_hash: v.string() }));
}

async function findOutcome(node: Toncenter, sent: SentTransfer): Promise<Outcome | undefined> {
  const [trace] = (await node.get('v3/traces', { msg_hash: sent.hash }, Traces)).traces;
  if (!trace) return undefined;
  const { trace_id: traceId } = trace;
  const root = findRoot(trace);
  const isSettled = trace.trace_info.pending_messages === 0 && (root || trace.is_incomplete);
  // The next transfer signs with the sequence number that the indexer shows, so that must have moved on too.
  const isOver = isSettled && (await fetchState(node, sent.account)).seqno !== sent.seqno;
  if (!isOver && (await fetchChainTime(node)) <= sent.validUntil + PATIENCE) return { state: 'travelling', traceId };
  // The indexer withholds a very large trace, and one so large has certainly left the account.
  if (!root) return { state: 'finished', traceId, verdict: 'delivered' };
  return { state: 'finished', traceId, verdict: judgeTrace(trace, root, sent.messageCount), fee: String(feeOf(root)) };
}

export async function fetchOutcome(node: Toncenter, sent: SentTransfer): Promise<Outcome> {
  const found = await findOutcome(node, sent);
  if (found) return found;
  if ((await fetchChainTime(node)) <= sent.validUntil + INDEXING_MARGIN) return { state: 'unseen' };

  // Absence proves something only when it is read after the time.
  const { seqno } = await fetchState(node, sent.account);
  if (seqno !== undefined && seqno <= sent.seqno) return { state: 'expired' };
  return (await findOutcome(node, sent)) ?? { state: 'replaced' };
}

/** What the first account of a trace paid, if that is `account`. */
export async function fetchFee(node: Toncenter, traceId: string, account: string): Promise<string | undefined> {
  const [trace] = (await node.get('v3/traces', { trace_id: traceId }, Traces)).traces;
  const root = trace && findRoot(trace);
  return root?.account === account ? String(feeOf(root)) : undefined;
}

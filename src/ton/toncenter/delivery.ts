import * as v from 'valibot';
import type { SignedTransfer } from '../contracts.ts';
import { fetchState } from './accounts.ts';
import { ACTIONS_VERSION, type Toncenter } from './client.ts';
import { type Effects, readEffects, TraceWithActions } from './effects.ts';
import { AlreadyAccepted } from './failures.ts';
import { Hash } from './fields.ts';
import { Metadata } from './metadata.ts';
import { feeOf, findRoot } from './traces.ts';

/** All that is needed to send a signed transfer again and to learn its fate. It holds no secret. */
export interface SentTransfer extends SignedTransfer {
  account: string;
  seqno: number;
  validUntil: number;
  messageCount: number;
}

export type Fate =
  /** Not on chain, and it can still get there: send the same bytes again. */
  | { state: 'unseen' }
  /** The account has run it, and its messages are on their way. */
  | { state: 'travelling'; traceId: string }
  /** The indexer withholds a very large trace, so that has no `effects`. It lists the actions of any a little late. */
  | { state: 'finished'; traceId: string; effects?: Effects; hasActions: boolean }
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
    v.object({ ...TraceWithActions.entries, trace_id: Hash, trace_info: v.object({ pending_messages: v.number() }) }),
  ),
  metadata: Metadata,
});

/** Acceptance by the node is not execution: only `fetchFate` says what happened. */
export async function broadcast(node: Toncenter, { boc }: SignedTransfer): Promise<void> {
  await node.post('v3/message', { boc }, v.object({ message_hash: v.string() })).catch((error) => {
    if (!(error instanceof AlreadyAccepted)) throw error;
  });
}

async function findTrace(node: Toncenter, sent: SentTransfer, mayBeLate: boolean): Promise<Fate | undefined> {
  const query = { msg_hash: sent.hash, include_actions: true, supported_action_types: ACTIONS_VERSION };
  const { traces, metadata } = await node.get('v3/traces', query, Traces);
  const [trace] = traces;
  if (!trace) return undefined;
  const { trace_id: traceId } = trace;
  const root = findRoot(trace);
  const isSettled = trace.trace_info.pending_messages === 0 && (root || trace.is_incomplete);
  const isOver = isSettled || (mayBeLate && (await node.fetchChainTime()) > sent.validUntil + PATIENCE);
  if (!isOver) return { state: 'travelling', traceId };
  const effects = root && readEffects({ ...trace, metadata }, root, sent.messageCount, node.isTestnet);
  return { state: 'finished', traceId, effects, hasActions: trace.actions.length > 0 };
}

/** Only with `mayBeLate` is the chain's clock asked too, which takes further requests. */
export async function fetchFate(node: Toncenter, sent: SentTransfer, mayBeLate: boolean): Promise<Fate> {
  const found = await findTrace(node, sent, mayBeLate);
  if (found) return found;
  if (!mayBeLate || (await node.fetchChainTime()) <= sent.validUntil + INDEXING_MARGIN) return { state: 'unseen' };

  // Absence proves something only when it is read after the time.
  const { seqno } = await fetchState(node, sent.account);
  if (seqno !== undefined && seqno <= sent.seqno) return { state: 'expired' };
  return (await findTrace(node, sent, true)) ?? { state: 'replaced' };
}

/** What the first account of a trace paid, if that is `account`. */
export async function fetchFee(node: Toncenter, traceId: string, account: string): Promise<string | undefined> {
  const [trace] = (await node.get('v3/traces', { trace_id: traceId }, Traces)).traces;
  const root = trace && findRoot(trace);
  return root?.account === account ? String(feeOf(root)) : undefined;
}

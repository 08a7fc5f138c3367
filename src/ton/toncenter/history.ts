import * as v from 'valibot';
import { Action, type Deed, readDeed } from './actions.ts';
import type { Toncenter } from './client.ts';
import { Digits, Hash, Metadata } from './fields.ts';

export interface HistoryEntry extends Deed {
  id: string;
  /** Unix seconds. */
  time: number;
  /** The hash of the first transaction of its trace, by which explorers find it. */
  traceId?: string;
  /** The normalised hash of the external message that began the trace. */
  messageHash?: string;
}

/**
 * Where the next page starts. Plain offsets shift as transfers arrive, and `end_lt` alone is inclusive and shared by
 * all actions of a trace; so this is a logical time and the number of actions already seen at it.
 */
export interface HistoryCursor {
  endLt: string;
  offset: number;
}

export interface HistoryPage {
  entries: HistoryEntry[];
  next?: HistoryCursor;
}

const Actions = v.object({
  actions: v.array(
    v.object({
      ...Action.entries,
      action_id: v.string(),
      trace_id: v.nullish(Hash),
      trace_end_lt: Digits,
      end_utime: v.pipe(v.number(), v.minValue(0), v.maxValue(2 ** 32)),
      trace_external_hash_norm: v.nullish(Hash),
    }),
  ),
  metadata: Metadata,
});

/** A page of an account's history, newest first. */
export async function fetchHistory(
  node: Toncenter,
  account: string,
  limit: number,
  cursor?: HistoryCursor,
): Promise<HistoryPage> {
  const paging = { limit, sort: 'desc', end_lt: cursor?.endLt, offset: cursor?.offset };
  const query = { account, supported_action_types: 'v1', ...paging };
  const { actions, metadata } = await node.get('v3/actions', query, Actions);
  const entries = actions.map((action) => ({
    ...readDeed(action, account, metadata, node.isTestnet),
    id: `${action.trace_id}:${action.action_id}`,
    time: action.end_utime,
    traceId: action.trace_id ?? undefined,
    messageHash: action.trace_external_hash_norm ?? undefined,
  }));

  const endLt = actions.at(-1)?.trace_end_lt;
  if (!endLt || actions.length < limit) return { entries };
  const seenBefore = cursor?.endLt === endLt ? cursor.offset : 0;
  const offset = seenBefore + actions.filter((action) => action.trace_end_lt === endLt).length;
  return { entries, next: { endLt, offset } };
}

import * as v from 'valibot';
import { Action, type Deed, readDeeds } from './actions.ts';
import { ACTIONS_VERSION, type Toncenter } from './client.ts';
import { Digits } from './fields.ts';
import { Metadata } from './metadata.ts';

/**
 * Where the next page starts. Plain offsets shift as transfers arrive, and `end_lt` alone is inclusive and shared by
 * all actions of a trace; so this is a logical time and the number of actions already seen at it.
 */
export interface HistoryCursor {
  endLt: string;
  offset: number;
}

export interface HistoryPage {
  deeds: Deed[];
  /** The logical time of its newest action. */
  newestLt?: string;
  next?: HistoryCursor;
}

/** As many actions as surely fit the limit on a reply's size. */
export const LARGEST_PAGE = 250;

const Actions = v.object({
  actions: v.array(v.object({ ...Action.entries, trace_end_lt: Digits })),
  metadata: Metadata,
});

/** A page of an account's history, newest first. It ends between traces if it can, as one deed may span actions. */
export async function fetchHistory(
  node: Toncenter,
  account: string,
  limit: number,
  cursor?: HistoryCursor,
): Promise<HistoryPage> {
  const paging = { limit: limit + 1, sort: 'desc', end_lt: cursor?.endLt, offset: cursor?.offset };
  const query = { account, supported_action_types: ACTIONS_VERSION, ...paging };
  const { actions: found, metadata } = await node.get('v3/actions', query, Actions);
  const endLt = found[limit]?.trace_end_lt;
  const whole = found.slice(0, limit).filter((action) => action.trace_end_lt !== endLt);
  const actions = whole.length > 0 ? whole : found.slice(0, limit);
  const page = { deeds: readDeeds({ actions, metadata }, account, node.isTestnet), newestLt: found[0]?.trace_end_lt };
  if (!endLt) return page;
  const seenBefore = cursor?.endLt === endLt ? cursor.offset : 0;
  return { ...page, next: { endLt, offset: whole.length > 0 ? 0 : seenBefore + limit } };
}

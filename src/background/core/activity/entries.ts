import { UnknownOutcome, WalletError } from '../../../common/errors.ts';
import { sleep } from '../../../common/time.ts';
import type { Entry } from '../../../messages/outcomes.ts';
import { signings } from '../queue.ts';
import type { Activity } from '../storage/activity.ts';
import { database } from '../storage/database.ts';

const REPLY_POLL = 200;
/** Ten seconds of polls. */
const MAX_FAILED_READS = 50;

export const rangeOf = (walletId: string, since = -Infinity): IDBKeyRange =>
  IDBKeyRange.bound([walletId, since], [walletId, Infinity]);

/** It is stored as not sent, which is the truth should the worker stop now. */
export const isBeingSigned = ({ id, status }: Activity): boolean => status === 'unsent' && signings.has(id);

const wasSent = ({ status }: Activity): boolean => status !== 'unsent';

export async function findActivity(id: string): Promise<Activity | undefined> {
  return (await database()).get('activity', id);
}

export async function requireActivity(id: string): Promise<Activity> {
  const entry = await findActivity(id);
  if (!entry) throw new WalletError('failed', 'Tessera has no record of that transaction.');
  return entry;
}

/** A wallet's newest entries that match, newest first. It reads no further than it must. */
export async function listActivity(walletId: string, count: number, matches = wasSent): Promise<Activity[]> {
  const entries: Activity[] = [];
  const index = (await database()).transaction('activity').store.index('byWallet');
  for await (const { value } of index.iterate(rangeOf(walletId), 'prev')) {
    if (matches(value) && entries.push(value) >= count) break;
  }
  return entries;
}

/** What the site that asked for a transaction is to be told. The error is plain only if it is sure not to have run. */
export async function awaitReply(id: string): Promise<unknown> {
  for (let failedReads = 0; failedReads < MAX_FAILED_READS; await sleep(REPLY_POLL)) {
    const entry = await findActivity(id).catch(() => null);
    failedReads = entry === null ? failedReads + 1 : 0;
    if (entry === null) continue;
    if (!entry) throw new UnknownOutcome('failed', 'The record of the transaction has been erased from Tessera.');
    const { reply, status, note, isInDoubt } = entry;
    if (reply !== undefined) return reply;
    if (status === 'unsent' || (status === 'failed' && !isInDoubt)) throw new WalletError('failed', note);
    if (status !== 'pending') throw new UnknownOutcome('failed', note);
  }
  throw new UnknownOutcome('failed', 'The browser does not let Tessera read its record of the transaction.');
}

export function toEntry(activity: Activity): Entry {
  const { title, createdAt, id, party, changes, status, note, summary, origin, networkName, rows } = activity;
  const { transactionId, explorerUrl } = activity;
  const outcome = { verb: title, party, changes };
  return {
    ...outcome,
    id,
    time: createdAt,
    status,
    note,
    summary,
    origin,
    networkName,
    rows,
    transactionId,
    explorerUrl,
    ...(isBeingSigned(activity) && { status: 'pending', note: 'Signing.' }),
  };
}

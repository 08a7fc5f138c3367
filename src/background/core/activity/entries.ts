import { WalletError } from '../../../common/errors.ts';
import { sleep } from '../../../common/time.ts';
import type { Entry } from '../../../messages/outcomes.ts';
import type { Activity } from '../storage/activity.ts';
import { database } from '../storage/database.ts';

const REPLY_POLL = 200;

const rangeOf = (walletId: string): IDBKeyRange => IDBKeyRange.bound([walletId, -Infinity], [walletId, Infinity]);

export async function findActivity(id: string): Promise<Activity | undefined> {
  return (await database()).get('activity', id);
}

export async function requireActivity(id: string): Promise<Activity> {
  const entry = await findActivity(id);
  if (!entry) throw new WalletError('failed', 'Tessera has no record of that transaction.');
  return entry;
}

/** A wallet's newest entries, newest first. It reads no more than it returns. */
export async function listActivity(walletId: string, count: number): Promise<Activity[]> {
  const entries: Activity[] = [];
  const index = (await database()).transaction('activity').store.index('byWallet');
  for await (const { value } of index.iterate(rangeOf(walletId), 'prev')) {
    if (entries.push(value) >= count) break;
  }
  return entries;
}

/** What the site that asked for a transaction is to be told. If it ends with nothing to tell, its note is the error. */
export async function awaitReply(id: string): Promise<unknown> {
  for (;;) {
    const { reply, status, note } = await requireActivity(id);
    if (reply !== undefined) return reply;
    if (status !== 'pending') throw new WalletError('failed', note);
    await sleep(REPLY_POLL);
  }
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
  };
}

// An approved send is first stored as not sent. Whatever then keeps it from the outbox, that entry tells the truth.

import { WalletError } from '../../../common/errors.ts';
import { announceChange } from '../../../messages/changes.ts';
import { originToKeep } from '../../../messages/sites.ts';
import type { Frozen } from '../features/kind.ts';
import type { Activity, NewActivity } from '../storage/activity.ts';
import { database } from '../storage/database.ts';
import { isBeingSigned, listActivity } from './entries.ts';

const NOTHING_PAID = 'Nothing was sent or paid.';
/** How far back home looks. */
const RECENT_ENTRIES = 20;

export const unstorable = (): WalletError =>
  new WalletError(
    'failed',
    'The browser does not let Tessera store this send. Restart the browser, and check that the disk has room.',
  );

export async function recordApproval({ id, caller }: Frozen, entry: NewActivity): Promise<void> {
  const note = `Tessera was interrupted before it could send this. ${NOTHING_PAID}`;
  const unsent: Activity = {
    ...entry,
    id,
    origin: originToKeep(caller),
    createdAt: Date.now(),
    status: 'unsent',
    note,
  };
  try {
    const { store, done } = (await database()).transaction('activity', 'readwrite');
    await Promise.all([store.count(id).then((count) => (count === 0 ? store.add(unsent) : id)), done]);
  } catch {
    throw unstorable();
  }
}

/** `change` gives the entry to store, or nothing to have it erased. */
async function editUnsent(id: string, change: (entry: Activity) => Activity | undefined): Promise<void> {
  const { store, done } = (await database()).transaction('activity', 'readwrite');
  const edit = async (): Promise<unknown> => {
    const entry = await store.get(id);
    if (entry?.status !== 'unsent') return undefined;
    const changed = change(entry);
    return changed ? store.put(changed) : store.delete(id);
  };
  await Promise.all([edit(), done]);
  announceChange();
}

export function explainUnsent(id: string, reason: string): Promise<void> {
  return editUnsent(id, (entry) => ({ ...entry, note: `${reason} ${NOTHING_PAID}` }));
}

export function forgetUnsent(id: string): Promise<void> {
  return editUnsent(id, () => undefined);
}

export function markSeen(id: string): Promise<void> {
  return editUnsent(id, (entry) => ({ ...entry, isSeen: true }));
}

/** Once the same has been sent after all, to say "Not sent" would invite a second payment. */
export async function listUnseen(walletId: string): Promise<Activity[]> {
  const recent = await listActivity(walletId, RECENT_ENTRIES, () => true);
  return recent.filter((entry, index) => {
    if (entry.status !== 'unsent' || entry.isSeen || isBeingSigned(entry)) return false;
    const triedSince = recent
      .slice(0, index)
      .flatMap(({ payments = [], status }) => (status === 'failed' ? [] : payments));
    return !entry.payments?.every((payment) => triedSince.includes(payment));
  });
}

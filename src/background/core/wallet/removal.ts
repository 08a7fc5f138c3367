// Removing a wallet, or all of them, with everything that was kept about it.

import browser from 'webextension-polyfill';
import { eraseVault } from '../../../keyring/erase.ts';
import { readStatus } from '../../../keyring/lock.ts';
import { dropEntries } from '../../../keyring/records.ts';
import { listWalletIds, removeWallet } from '../../../keyring/wallets.ts';
import type { PendingSend } from '../../../messages/wallet.ts';
import { cancelRequests } from '../queue.ts';
import { revokeGrantsWhere } from '../sites/grants.ts';
import { forgetPrivateSites } from '../sites/store.ts';
import { clearDatabase, database } from '../storage/database.ts';

type IsGone = (walletId: unknown) => boolean;

/** Of one wallet, or of all. While locked it gives only as many as there are, and nothing about them. */
export async function listPendingSends(walletId?: string): Promise<PendingSend[]> {
  const [opened, status] = await Promise.all([database(), readStatus()]);
  const entries = await Promise.all((await opened.getAllKeys('outbox')).map((id) => opened.get('activity', id)));
  return entries.flatMap((entry) => {
    if (!entry || (walletId && entry.walletId !== walletId)) return [];
    return status === 'unlocked' ? { title: entry.title, summary: entry.summary } : {};
  });
}

export async function removeWithData(walletId: string, password: string): Promise<void> {
  await removeWallet(walletId, password);
  await eraseData((id) => id === walletId);
}

/** Finishes a removal or a reset that was stopped, or that a store refused. */
export async function eraseLeftovers(): Promise<void> {
  const held = await listWalletIds();
  if (held) await eraseData((id) => !held.has(id as string));
}

/** The keys are gone by now, so no step fails the removal: the next unlocking tries again. */
async function eraseData(isGone: IsGone): Promise<void> {
  await Promise.allSettled([
    revokeGrantsWhere(({ walletId }) => isGone(walletId)),
    dropEntries((entry) => belongsTo(isGone, entry)),
    dropSettings(isGone),
    dropActivity(isGone),
  ]);
}

/** Whatever a feature keeps for one wallet names it in a field `walletId`, at any depth. */
function belongsTo(isGone: IsGone, entry: unknown): boolean {
  if (typeof entry !== 'object' || entry === null) return false;
  return 'walletId' in entry ? isGone(entry.walletId) : Object.values(entry).some((each) => belongsTo(isGone, each));
}

async function dropSettings(isGone: IsGone): Promise<void> {
  for await (const cursor of (await database()).transaction('settings', 'readwrite').store) {
    if (!Array.isArray(cursor.value)) continue;
    const kept = cursor.value.filter((entry) => !belongsTo(isGone, entry));
    if (kept.length < cursor.value.length) await cursor.update(kept);
  }
}

/** A send that is on its way stays until it has ended. It reads one entry of each wallet that is here. */
async function dropActivity(isGone: IsGone): Promise<void> {
  let cursor = await (await database()).transaction('activity', 'readwrite').store.index('byWallet').openCursor();
  while (cursor) {
    const { walletId, status } = cursor.value;
    if (isGone(walletId) && status !== 'pending') await cursor.delete();
    cursor = await (isGone(walletId) ? cursor.continue() : cursor.continue([walletId, Infinity]));
  }
}

/** The vault goes last: stopped halfway, a reset must not leave one wallet's grants for the next. */
export async function reset(): Promise<void> {
  await cancelRequests(() => true, 'The user rejected the request.');
  // A store that fails must not keep the user from starting again.
  await Promise.allSettled([revokeGrantsWhere(() => true), browser.storage.sync.clear()]);
  await forgetPrivateSites();
  await clearDatabase().catch(() => undefined);
  await eraseVault();
}

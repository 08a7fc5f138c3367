// Being unlocked means that storage.session holds the master key. It outlives the worker but not the browser,
// never reaches the disk, and content scripts cannot read it.
import { base64 } from '@scure/base';
import browser from 'webextension-polyfill';
import { MINUTE } from '../../common/time.ts';
import { announceChange } from '../../messages/changes.ts';
import { isWithin, type UnlockedSpan } from '../../messages/unlocked-span.ts';

export const LOCK_ALARM = 'lock';

export async function startSession(key: Uint8Array, idleMinutes: number): Promise<void> {
  const from = Date.now();
  const unlockedSpan: UnlockedSpan = { from, until: from + idleMinutes * MINUTE };
  await browser.storage.session.set({ masterKey: base64.encode(key), unlockedSpan });
  await browser.alarms.create(LOCK_ALARM, { when: unlockedSpan.until + 1000 });
}

/** Checks the deadline on every use, since an alarm can be late or lost. */
export async function readSessionKey(): Promise<Uint8Array | undefined> {
  const { masterKey, unlockedSpan } = await browser.storage.session.get(['masterKey', 'unlockedSpan']);
  if (typeof masterKey !== 'string') return undefined;
  if (isWithin(unlockedSpan as UnlockedSpan | undefined)) return base64.decode(masterKey);
  await endSession();
  return undefined;
}

export async function endSession(): Promise<void> {
  await browser.storage.session.remove(['masterKey', 'unlockedSpan']);
  await browser.alarms.clear(LOCK_ALARM);
  announceChange();
}

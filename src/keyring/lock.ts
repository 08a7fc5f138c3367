import { WalletError } from '../common/errors.ts';
import { announceChange } from '../messages/changes.ts';
import type { VaultStatus } from '../messages/wallet.ts';
import {
  forgetContents,
  inTurn,
  openStored,
  readContents,
  readContentsOrStatus,
  requireOpenVault,
  updateContents,
} from './vault/contents.ts';
import { eraseCopies, readCopies, readRawCopies } from './vault/copies.ts';
import { assertStrongEnough, requireMasterKey, storeUnderPassword } from './vault/password.ts';
import { endSession, startSession } from './vault/session.ts';

export { LOCK_ALARM } from './vault/session.ts';

const CANNOT_UNLOCK = {
  empty: 'There is no wallet here yet.',
  damaged: 'The stored vault is damaged and cannot be opened.',
  newer: 'This vault was saved by a newer Tessera. Update the extension to open it.',
};

export async function readStatus(): Promise<VaultStatus> {
  const found = await readContentsOrStatus();
  return typeof found === 'string' ? found : 'unlocked';
}

export async function assertUnlocked(): Promise<void> {
  await readContents();
}

export function unlock(password: string): Promise<void> {
  return inTurn(async () => {
    const stored = await readCopies();
    if (stored.status !== 'intact') throw new WalletError('failed', CANNOT_UNLOCK[stored.status]);
    const vault = await openStored(stored, await requireMasterKey(stored.latest, password));
    if (!vault) throw new WalletError('failed', CANNOT_UNLOCK.damaged);
    await startSession(vault.key, vault.contents.idleMinutes);
    announceChange();
  });
}

export function lock(): Promise<void> {
  return inTurn(() => {
    forgetContents();
    return endSession();
  });
}

/** Only the user's own input in our pages leads here, so that no site can keep the wallet open. */
export function postponeLock(): Promise<void> {
  return inTurn(async () => {
    const { key, contents } = await requireOpenVault();
    await startSession(key, contents.idleMinutes);
  });
}

export async function readIdleMinutes(): Promise<number> {
  return (await readContents()).idleMinutes;
}

export async function setIdleMinutes(minutes: number): Promise<void> {
  await updateContents((contents) => {
    contents.idleMinutes = minutes;
  });
  await postponeLock();
}

/** The master key changes too, so the old password and an old copy together open nothing stored from now on. */
export function changePassword(password: string, newPassword: string): Promise<void> {
  return inTurn(async () => {
    const { sealed, contents } = await requireOpenVault();
    assertStrongEnough(newPassword, 'newPassword');
    await requireMasterKey([sealed], password);
    await storeUnderPassword(contents, newPassword, sealed.revision + 1);
  });
}

/** Both stored copies, still encrypted, for someone to salvage when neither opens. */
export async function exportStoredCopies(): Promise<string> {
  return JSON.stringify({ copies: await readRawCopies() }, null, 2);
}

export async function eraseVault(): Promise<void> {
  await lock();
  await inTurn(eraseCopies);
  announceChange();
}

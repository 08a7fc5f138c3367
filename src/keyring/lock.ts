import { WalletError } from '../common/errors.ts';
import { announceChange } from '../messages/changes.ts';
import type { VaultStatus } from '../messages/wallet.ts';
import { contentsOf, readContents, readContentsOrStatus, updatePreferences } from './vault/contents.ts';
import { itemsOf, readHeads, sealedIn, statusOf } from './vault/copies.ts';
import { inTurn, keepOpen, openWhole, requireOpenVault } from './vault/open.ts';
import { endSession, startSession } from './vault/session.ts';

export { LOCK_ALARM } from './vault/session.ts';

const CANNOT_UNLOCK = {
  empty: 'There is no wallet here yet.',
  locked: 'The stored vault is damaged and cannot be opened.',
  damaged: 'The stored vault is damaged or out of reach, and this password does not open it.',
  newer: 'This vault was saved by a newer Tessera. Update the extension to open it.',
};

export async function readStatus(): Promise<VaultStatus> {
  const { found } = await readContentsOrStatus();
  return typeof found === 'string' ? found : 'unlocked';
}

export async function assertUnlocked(): Promise<void> {
  await inTurn(requireOpenVault);
}

/** It tries a vault that seems damaged too: the checksum may be all that is wrong. */
export function unlock(password: string): Promise<void> {
  return inTurn(async () => {
    const { openWithPassword } = await import('./vault/password.ts');
    const copies = itemsOf(await readHeads());
    const status = await statusOf(copies);
    const vault = status === 'newer' ? undefined : await openWithPassword(sealedIn(copies), password, openWhole);
    if (!vault) throw new WalletError('failed', CANNOT_UNLOCK[status]);
    await startSession(vault.key, contentsOf(vault).idleMinutes);
    keepOpen(vault);
    announceChange();
  });
}

export function lock(): Promise<void> {
  return inTurn(() => {
    keepOpen(undefined);
    return endSession();
  });
}

/** Only the user's own input in our pages leads here, so that no site can keep the wallet open. */
export function postponeLock(): Promise<void> {
  return inTurn(async () => {
    const vault = await requireOpenVault();
    await startSession(vault.key, contentsOf(vault).idleMinutes);
  });
}

export async function readIdleMinutes(): Promise<number> {
  return (await readContents()).idleMinutes;
}

export async function setIdleMinutes(idleMinutes: number): Promise<void> {
  await updatePreferences(() => ({ idleMinutes }));
  await postponeLock();
}

export async function changePassword(password: string, newPassword: string): Promise<void> {
  await (await import('./vault/password.ts')).changePassword(password, newPassword);
}

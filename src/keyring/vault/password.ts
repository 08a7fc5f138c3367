import { base64 } from '@scure/base';
import { InputError, WalletError } from '../../common/errors.ts';
import { announceChange } from '../../messages/changes.ts';
import { MIN_PASSWORD_LENGTH } from '../../messages/limits.ts';
import { contentsOf } from './contents.ts';
import { type Copy, distinct, itemsOf, keepIntact, readCopies, statusOf } from './copies.ts';
import { createMasterKey, nextRevision, type Sealed, unwrapMasterKey, wrappingOf } from './format.ts';
import { inTurn, keepOpen, requireOpenVault } from './open.ts';
import { type Contents, splitVault, type WholeVault } from './parts.ts';
import { openAndRepair, storeEverywhere } from './repair.ts';
import { endSession, startSession } from './session.ts';
import { inEach } from './stores.ts';
import { assertStored, sealChange, unreadable, type Vault } from './vault.ts';

const wrongPassword = (): InputError => new InputError('That password is not right.', 'password');

export function assertStrongEnough(password: string, field: string): void {
  if ([...password].length < MIN_PASSWORD_LENGTH) {
    throw new InputError(`Use a password of at least ${MIN_PASSWORD_LENGTH} characters.`, field);
  }
}

/**
 * Tries the password on each copy, damaged or not, but not on one whose password has since been changed. Gives what
 * `open` makes of the first master key that serves it, and nothing if the copies are too damaged for that.
 */
export async function openWithPassword<Opened>(
  copies: Sealed[],
  password: string,
  open: (key: Uint8Array) => Promise<Opened | undefined>,
): Promise<Opened | undefined> {
  const intact = await keepIntact(copies);
  const since = Math.max(0, ...intact.map((sealed) => wrappingOf(sealed).since));
  const latest = [...intact, ...copies].filter((sealed) => wrappingOf(sealed).since >= since);
  let isRight = false;
  for (const wrapping of distinct(latest.map(({ kdf, masterKey }) => ({ kdf, masterKey })))) {
    const key = await unwrapMasterKey(wrapping, password);
    const opened = key && (await open(key));
    if (opened) return opened;
    isRight ||= key !== undefined;
  }
  if (!isRight && intact.length > 0) throw wrongPassword();
  return undefined;
}

/** For whatever shows or exports a secret: being unlocked is not enough. Call it in turn. */
export async function requireVaultWithPassword(password: string): Promise<Vault> {
  const vault = await requireOpenVault();
  if (!(await unwrapMasterKey(vault.wrapping, password))) throw wrongPassword();
  return vault;
}

export function readContentsWithPassword(password: string): Promise<Readonly<Contents>> {
  return inTurn(async () => contentsOf(await requireVaultWithPassword(password)));
}

/** Refuses unless the stores are truly empty: a vault that cannot be read is never written over. */
export function createVault(whole: WholeVault, password: string): Promise<void> {
  return inTurn(async () => {
    const copies = await readCopies();
    if ((await statusOf(itemsOf(copies))) !== 'empty') {
      throw new WalletError('failed', 'This browser already holds a Tessera vault. Reset it first to start again.');
    }
    await storeUnderPassword({ ...splitVault(whole), revision: 0 }, password, copies);
  });
}

/** The master key changes too, so the old password and an old copy together open nothing stored from now on. */
export function changePassword(password: string, newPassword: string): Promise<void> {
  return inTurn(async () => {
    assertStrongEnough(newPassword, 'newPassword');
    const { key } = await requireVaultWithPassword(password);
    // Only a copy that has just been read and merged may be written over.
    const copies = await readCopies();
    const vault = await openAndRepair(key, copies);
    if (!vault) throw unreadable();
    const keys = { ...vault.keys, formerKeys: [...vault.keys.formerKeys, base64.encode(key)] };
    const stores = await storeUnderPassword({ ...vault, keys }, newPassword, copies);
    // A copy left behind would still open with the old password.
    const behind = copies.map(({ store }) => store).filter((store) => !stores.includes(store));
    await inEach(behind, (store) => store.erase());
  });
}

/** Stores it all under a new master key, in one write to each store, and leaves it unlocked. */
async function storeUnderPassword(
  { keys, records, revision: last }: Pick<Vault, 'keys' | 'records' | 'revision'>,
  password: string,
  copies: Copy[],
): Promise<Vault['stores']> {
  const revision = nextRevision(last);
  const vault: Vault = {
    ...(await createMasterKey(password, revision)),
    keys,
    records,
    isWhole: true,
    revision,
    stores: [],
  };
  vault.stores = await storeEverywhere(copies, await sealChange(vault, vault, revision));
  assertStored(vault.stores);
  keepOpen(vault);
  // It is stored, so this is a success even if the user must now unlock it.
  await startSession(vault.key, contentsOf(vault).idleMinutes).catch(endSession);
  announceChange();
  return vault.stores;
}

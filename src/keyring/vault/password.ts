import { InputError, WalletError } from '../../common/errors.ts';
import { announceChange } from '../../messages/changes.ts';
import { MIN_PASSWORD_LENGTH } from '../../messages/limits.ts';
import { type Contents, forgetContents, inTurn, requireOpenVault } from './contents.ts';
import { readCopies, writeCopies } from './copies.ts';
import { createMasterKey, seal, unwrapMasterKey, type Wrapping } from './format.ts';
import { startSession } from './session.ts';

export function assertStrongEnough(password: string, field: string): void {
  if ([...password].length < MIN_PASSWORD_LENGTH) {
    throw new InputError(`Use a password of at least ${MIN_PASSWORD_LENGTH} characters.`, field);
  }
}

export async function requireMasterKey(wrappings: Wrapping[], password: string): Promise<Uint8Array> {
  for (const wrapping of wrappings) {
    const key = await unwrapMasterKey(wrapping, password);
    if (key) return key;
  }
  throw new InputError('That password is not right.', 'password');
}

/** For whatever shows or exports a secret: being unlocked is not enough. */
export function readContentsWithPassword(password: string): Promise<Readonly<Contents>> {
  return inTurn(async () => {
    const { sealed, contents } = await requireOpenVault();
    await requireMasterKey([sealed], password);
    return contents;
  });
}

/** Stores the contents under a new master key and leaves them unlocked. Call it in turn. */
export async function storeUnderPassword(contents: Contents, password: string, revision: number): Promise<void> {
  const { key, wrapping } = await createMasterKey(password);
  const sealed = await seal(contents, key, wrapping, revision);
  forgetContents();
  await writeCopies(sealed);
  await startSession(key, contents.idleMinutes);
  announceChange();
}

/** Refuses unless both stores are truly empty: a vault that cannot be read is never written over. */
export function createVault(contents: Contents, password: string): Promise<void> {
  return inTurn(async () => {
    if ((await readCopies()).status !== 'empty') {
      throw new WalletError('failed', 'This browser already holds a Tessera vault. Reset it first to start again.');
    }
    await storeUnderPassword(contents, password, 1);
  });
}

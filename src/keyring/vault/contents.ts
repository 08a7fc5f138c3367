// The one way to read or change what the vault holds, and so the one guard on every use of a key.
import { WalletError } from '../../common/errors.ts';
import { createQueue } from '../../common/queue.ts';
import { announceChange } from '../../messages/changes.ts';
import type { ClosedStatus, Wallet } from '../../messages/wallet.ts';
import { readCopies, type Stored, writeCopies } from './copies.ts';
import { type Sealed, seal, unseal } from './format.ts';
import { endSession, readSessionKey } from './session.ts';

export interface Phrase {
  words: string[];
  passphrase: string;
}

export interface AccountSecret {
  /** Hex. */
  key: string;
  /** The phrase that an imported key came with, exactly as its file had it. */
  mnemonic?: string;
  passphrase?: string;
}

export interface StoredWallet extends Wallet {
  phrase: Phrase;
  /** By account id. A watch-only account has none. */
  secrets: Record<string, AccountSecret>;
}

export interface Contents {
  wallets: StoredWallet[];
  activeWalletId: string;
  idleMinutes: number;
  /** Private, but no keys: contacts, the profile, credentials, the signing log. */
  records: Record<string, unknown>;
}

interface OpenVault {
  key: Uint8Array;
  sealed: Sealed;
  contents: Contents;
}

/** Whatever touches the stored vault or the session takes its turn here, so that no change is lost to another. */
export const inTurn = createQueue();

let opened: OpenVault | undefined;

export function forgetContents(): void {
  opened = undefined;
}

/** The open vault, or nothing when locked. Call it in turn. */
async function findOpenVault(reading?: Promise<Stored>): Promise<OpenVault | undefined> {
  const key = await readSessionKey();
  opened = key && (opened ?? (await openStored(await (reading ?? readCopies()), key)));
  if (key && !opened) await endSession();
  return opened;
}

export function readContentsOrStatus(): Promise<Readonly<Contents> | ClosedStatus> {
  return inTurn(async () => {
    // A waking worker needs the copies whatever the session says, so it reads both at once.
    const reading = opened ? undefined : readCopies();
    const vault = await findOpenVault(reading);
    if (vault) return vault.contents;
    const { status } = await (reading ?? readCopies());
    return status === 'intact' ? 'locked' : status;
  });
}

/** Call it in turn. */
export async function requireOpenVault(): Promise<OpenVault> {
  const vault = await findOpenVault();
  if (!vault) throw new WalletError('locked', 'Tessera is locked. Unlock it and try again.');
  return vault;
}

/** Opens the latest copy that the key fits and, if the other copy differs, restores it. Call it in turn. */
export async function openStored(stored: Stored, key: Uint8Array): Promise<OpenVault | undefined> {
  if (stored.status !== 'intact') return undefined;
  for (const sealed of stored.latest) {
    const contents = (await unseal(sealed, key)) as Contents | undefined;
    if (!contents) continue;
    // A store that cannot be written must not keep the user from the copy that opens.
    if (!stored.isMirrored) await writeCopies(sealed).catch(() => undefined);
    return { key, sealed, contents };
  }
  return undefined;
}

export function readContents(): Promise<Readonly<Contents>> {
  return inTurn(async () => (await requireOpenVault()).contents);
}

/** `change` edits a copy. If it throws, or the write fails, the vault stays as it was. */
export function updateContents<Result>(change: (contents: Contents) => Result): Promise<Result> {
  return inTurn(async () => {
    const vault = await requireOpenVault();
    const contents = structuredClone(vault.contents);
    const result = change(contents);
    const sealed = await seal(contents, vault.key, vault.sealed, vault.sealed.revision + 1);
    forgetContents();
    await writeCopies(sealed);
    opened = { key: vault.key, sealed, contents };
    announceChange();
    return result;
  });
}

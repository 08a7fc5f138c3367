// The credentials that the user holds. Each was checked on its way in, and belongs to one of the wallet's DIDs.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError, WalletError } from '../../common/errors.ts';
import { parseDid } from '../../did/address.ts';
import { type Credential, readCredential, verifyCredential } from '../../did/connect/credential.ts';
import { KeyType } from '../../did/type.ts';
import { deriveIdentity, listSharedIdentities } from '../../keyring/identity.ts';
import { privateRecord } from '../../keyring/records.ts';
import { listWallets } from '../../keyring/wallets.ts';
import type { Identity } from '../../messages/identity.ts';
import type { Wallet } from '../../messages/wallet.ts';
import { listUses } from '../identity/uses.ts';

const MAX_CREDENTIALS = 50;

/** This is a stored format. */
interface StoredCredential {
  /** A hash of the wallet's id and `json`. A credential's own id is its issuer's to choose, and need not be unique. */
  key: string;
  json: string;
  holder: Identity;
}

export type HeldCredential = Credential & StoredCredential;

/** Latest first. */
const credentials = privateRecord<StoredCredential[]>('credentials', []);

function toHeld(stored: StoredCredential): HeldCredential {
  return { ...readCredential(stored.json), ...stored };
}

export async function listCredentials(walletId: string): Promise<HeldCredential[]> {
  return (await credentials.read()).filter(({ holder }) => holder.walletId === walletId).map(toHeld);
}

export async function requireCredential(key: string): Promise<HeldCredential> {
  const stored = (await credentials.read()).find((each) => each.key === key);
  if (!stored) throw new WalletError('failed', 'That credential has been removed from Tessera.');
  return toHeld(stored);
}

/** `now` is in milliseconds. With `only`, the credential must be for that identity. */
export async function importCredential(
  text: string,
  wallet: Wallet,
  only?: Identity,
  now = Date.now(),
): Promise<HeldCredential> {
  const credential = verifyCredential(text, now);
  const holder = (only ? [only] : await listCandidates(wallet, credential)).find(
    ({ did }) => did === credential.subject,
  );
  if (!holder) {
    const advice = `"${wallet.name}" does not know that DID. Sign in to the app that knows you by it, or import its key.`;
    throw new InputError(`The credential belongs to ${credential.subject}. ${only ? '' : advice}`.trim());
  }
  const { json } = credential;
  const stored = { key: bytesToHex(sha256(utf8ToBytes(wallet.id + json))), json, holder };
  const walletIds = (await listWallets()).wallets.map(({ id }) => id);
  await credentials.update((all) => {
    const others = all.filter((each) => each.key !== stored.key && walletIds.includes(each.holder.walletId));
    if (others.length < MAX_CREDENTIALS) return [stored, ...others];
    throw new WalletError('limit', `Tessera holds at most ${MAX_CREDENTIALS} credentials. Remove one first.`);
  });
  return toHeld(stored);
}

export function removeCredential(key: string): Promise<void> {
  return credentials.update((all) => all.filter((each) => each.key !== key));
}

/** An app mostly issues to the DID that the phrase gives for it, which is so found even in a wallet just restored. */
async function listCandidates(wallet: Wallet, { issuer, subject }: Credential): Promise<Identity[]> {
  const { type } = parseDid(subject);
  const known = [...(await listSharedIdentities(wallet.id)), ...(await listUses(wallet))].map((each) => each.identity);
  return type.pk === KeyType.PASSKEY ? known : [...known, await deriveIdentity(wallet.id, issuer, type)];
}

// The keys of DIDs. Only public halves and signatures leave, unless the password is given.
import { hexToBytes } from '@noble/hashes/utils.js';
import { mnemonicToSeedWebcrypto } from '@scure/bip39';
import { WalletError } from '../common/errors.ts';
import { toHex } from '../did/bytes.ts';
import { walletFromSeed } from '../did/derive.ts';
import type { JwtBody } from '../did/jwt.ts';
import type { DidType } from '../did/type.ts';
import { type KeyedWallet, type WalletJson, walletFromSecretKey } from '../did/wallet.ts';
import type { Identity, PublicDid, SharedIdentity } from '../messages/identity.ts';
import { secretIn, walletIn } from './vault/accounts.ts';
import { readContents } from './vault/contents.ts';
import type { Contents, Phrase } from './vault/parts.ts';
import { readContentsWithPassword } from './vault/password.ts';

export const MAIN_APP_DID = '';

export function toPublicDid({ did, address, publicKey, type }: KeyedWallet): PublicDid {
  return { did, address, publicKey: toHex(publicKey), type };
}

export async function deriveKey(phrase: Phrase, appDid: string, type?: DidType, index = 0): Promise<KeyedWallet> {
  return walletFromSeed(await mnemonicToSeedWebcrypto(phrase.words.join(' '), phrase.passphrase), appDid, type, index);
}

/** The DID that a wallet's phrase gives for an application. */
export async function deriveIdentity(walletId: string, appDid: string, type?: DidType): Promise<Identity> {
  const { phrase } = walletIn(await readContents(), walletId);
  return { walletId, appDid, ...toPublicDid(await deriveKey(phrase, appDid, type)) };
}

/** The main identity, then those that the user created or imported. */
export async function listSharedIdentities(walletId: string): Promise<SharedIdentity[]> {
  const accounts = walletIn(await readContents(), walletId).accounts.filter((account) => account.chain === 'did');
  return [
    { name: 'Main identity', identity: await deriveIdentity(walletId, MAIN_APP_DID) },
    ...accounts.map(({ id, name, did, address, publicKey, type }) => ({
      name,
      identity: { walletId, accountId: id, did, address, publicKey, type },
    })),
  ];
}

/** Throws if the wallet or the account has been removed since the identity was shown. */
export async function assertHeld(identity: Identity): Promise<void> {
  await keyOf(identity, await readContents());
}

/** Signs the DID's own hash of the bytes. The caller must have shown them, and ruled out that they mean anything else. */
export async function signAs(identity: Identity, bytes: Uint8Array): Promise<Uint8Array> {
  return (await keyOf(identity, await readContents())).sign(bytes);
}

export async function signJwtAs(identity: Identity, payload: JwtBody): Promise<string> {
  return (await keyOf(identity, await readContents())).signJwt(payload);
}

export async function exportIdentity(identity: Identity, password: string): Promise<WalletJson> {
  return (await keyOf(identity, await readContentsWithPassword(password))).toJSON();
}

async function keyOf(identity: Identity, contents: Readonly<Contents>): Promise<KeyedWallet> {
  const { walletId, accountId, appDid = MAIN_APP_DID, type } = identity;
  const key = accountId
    ? walletFromSecretKey(hexToBytes(secretIn(contents, accountId).key), type)
    : await deriveKey(walletIn(contents, walletId).phrase, appDid, type);
  if (key.did !== identity.did) throw new WalletError('failed', 'Tessera does not hold the key of this DID.');
  return key;
}

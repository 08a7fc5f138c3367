// The curves and ML-DSA are loaded only to make a key or a signature.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../common/errors.ts';
import type { UledgerAccount } from '../messages/uledger.ts';
import { addressOf, toUpperHex } from '../uledger/address.ts';
import type { Signer } from '../uledger/dialects.ts';
import type { KeyType } from '../uledger/key-types.ts';
import { type NewAccount, putAccount, readSecret, walletIn } from './vault/accounts.ts';
import { readContents, updateContents } from './vault/contents.ts';
import type { Phrase } from './vault/parts.ts';

type NewUledgerAccount = NewAccount & { account: UledgerAccount };

export function describeKey(publicKey: Uint8Array, keyType: KeyType, source: UledgerAccount['source']): UledgerAccount {
  const id = crypto.randomUUID();
  return { id, chain: 'uledger', source, keyType, publicKey: toUpperHex(publicKey), address: addressOf(publicKey) };
}

export async function deriveUledgerAccount(
  { words, passphrase }: Phrase,
  keyType: KeyType,
): Promise<NewUledgerAccount> {
  const { deriveKeyPair } = await import('../uledger/keys.ts');
  const { isEnglish } = await import('../common/word-lists.ts');
  // The SDK takes only English phrases, and a passphrase as it is typed. In other languages BIP-39's own rule holds.
  const salt = isEnglish(words) ? passphrase : passphrase.normalize('NFKD');
  const { privateKey, publicKey } = await deriveKeyPair(words.join(' '), salt, keyType);
  return { account: describeKey(publicKey, keyType, 'phrase'), secret: { key: bytesToHex(privateKey) } };
}

export async function addUledgerAccount(keyType: KeyType): Promise<UledgerAccount> {
  const { id, phrase } = walletIn(await readContents());
  return storeUledgerAccount(await deriveUledgerAccount(phrase, keyType), id);
}

/** An address is held once. Its key may join an account that was only watched. */
export function storeUledgerAccount(
  { account, secret }: NewUledgerAccount,
  walletId?: string,
): Promise<UledgerAccount> {
  return updateContents((contents) => {
    const wallet = walletIn(contents, walletId);
    const twin = wallet.accounts.find((each) => each.chain === 'uledger' && each.address === account.address);
    if (twin && (twin.source !== 'watched' || !secret)) throw new InputError('This account is already in this wallet.');
    const merged = { ...twin, ...account, id: twin?.id ?? account.id };
    wallet.accounts = wallet.accounts.filter((each) => each !== twin);
    putAccount(wallet, { account: merged, secret });
    return merged;
  });
}

/** The key is read at the moment of signing, so a lock during a long tree stops the signature. */
export function uledgerSigner({
  id,
  keyType,
  publicKey,
}: Pick<UledgerAccount, 'id' | 'keyType' | 'publicKey'>): Signer {
  return {
    publicKeyHex: publicKey,
    async sign(message) {
      const { sign } = await import('../uledger/signatures.ts');
      return sign(message, keyType, hexToBytes((await readSecret(id)).key));
    },
  };
}

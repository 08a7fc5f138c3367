import { bytesToHex } from '@noble/hashes/utils.js';
import { addressOf, deriveKeyPair, type KeyType, toUpperHex } from '../uledger/keys.ts';
import type { NewAccount } from './vault/accounts.ts';
import type { Phrase } from './vault/contents.ts';

export async function deriveUledgerAccount({ words, passphrase }: Phrase, keyType: KeyType): Promise<NewAccount> {
  const { privateKey, publicKey } = await deriveKeyPair(words.join(' '), passphrase, keyType);
  return {
    account: {
      id: crypto.randomUUID(),
      chain: 'uledger',
      source: 'phrase',
      keyType,
      publicKey: toUpperHex(publicKey),
      address: addressOf(publicKey),
    },
    secret: { key: bytesToHex(privateKey) },
  };
}

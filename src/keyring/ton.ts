import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { deriveTonSeed, listTonReadings } from '../ton/phrase.ts';
import type { NewAccount } from './vault/accounts.ts';
import type { Phrase } from './vault/contents.ts';

/** The account a wallet starts with: v5r1, of the phrase's likeliest reading. */
export async function deriveFirstTonAccount({ words, passphrase }: Phrase): Promise<NewAccount> {
  const [reading] = await listTonReadings(words, passphrase);
  const derivation = reading?.derivation ?? { scheme: 'ton' };
  const seed = await deriveTonSeed(words, passphrase, derivation);
  const publicKey = bytesToHex(ed25519.getPublicKey(seed));
  return {
    account: { id: crypto.randomUUID(), chain: 'ton', source: 'phrase', version: 'v5r1', derivation, publicKey },
    secret: { key: bytesToHex(seed) },
  };
}

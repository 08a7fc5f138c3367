import { expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { addressOf, toUpperHex } from './address.ts';
import { deriveKeyPair } from './keys.ts';

test.each(readVectors('uledger/keys.json').cases)('derives the keys of the SDK: $name', async (vector) => {
  for (const [keyType, expected] of Object.entries(vector.keys)) {
    const { privateKey, publicKey } = await deriveKeyPair(vector.mnemonic, vector.passphrase, keyType);
    expect({
      privateKeyHex: toUpperHex(privateKey),
      publicKeyHex: toUpperHex(publicKey),
      address: addressOf(publicKey),
    }).toEqual(expected);
  }
});

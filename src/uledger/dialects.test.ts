import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { describe, expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { WalletError } from '../common/errors.ts';
import { DIALECTS, signTransaction } from './dialects.ts';
import { deriveKeyPair } from './keys.ts';
import { sign } from './signatures.ts';
import { assertSignable } from './transaction.ts';
import { verify } from './verify.ts';

const merkle = readVectors('uledger/transactions.json');
const digest = readVectors('uledger/digest-dialect.json');

async function signerOf({ wallets }, keyType) {
  const { mnemonic, passphrase, publicKeyHex } = wallets[keyType];
  const { privateKey, publicKey } = await deriveKeyPair(mnemonic, passphrase, keyType);
  return { publicKey, publicKeyHex, sign: (message) => sign(message, keyType, privateKey) };
}

/** Where the reference signature is random, both it and ours must verify, and all else must be the same text. */
function expectSameBody(ours, theirs, message, { publicKey }, isDeterministic) {
  const [{ senderSignature, keyType }, reference] = [JSON.parse(ours), JSON.parse(theirs)];
  if (isDeterministic) return expect(ours).toBe(theirs);
  expect(ours.replace(senderSignature, reference.senderSignature)).toBe(theirs);
  for (const signature of [senderSignature, reference.senderSignature]) {
    expect(verify(hexToBytes(signature), message, keyType, publicKey)).toBe(true);
  }
}

describe('merkle', () => {
  test.each(merkle.cases)('posts what the SDK posts: $name', async ({ body, unixSeconds, keyType, commitmentHex }) => {
    const transaction = { ...JSON.parse(body), unixSeconds };
    const signer = await signerOf(merkle, keyType);
    const { message } = await DIALECTS.merkle.commit(transaction);
    expect(bytesToHex(message.bytes)).toBe(commitmentHex);
    const ours = await signTransaction(transaction, 'merkle', signer);
    expectSameBody(ours, body, message, signer, ['ed25519', 'bls12377'].includes(keyType));
  });

  test.each(merkle.commitments)('commits to the time $senderTimestamp with $keyType', async (vector) => {
    const { message, payloadRoot } = await DIALECTS.merkle.commit({ ...vector, payloadType: 'DATA' });
    expect([bytesToHex(message.bytes), payloadRoot]).toEqual([vector.commitmentHex, vector.payloadRoot]);
  });

  test.each(merkle.refused)('refuses what the SDK refuses: $name', async (vector) => {
    await expect(signTransaction(vector, 'merkle', {})).rejects.toThrow(WalletError);
  });
});

describe('digest', () => {
  test.each(digest.transactions)('$name', async ({ body, unixSeconds, keyType, digestHex, possessionMessageHex }) => {
    const transaction = { ...JSON.parse(body), unixSeconds };
    const signer = await signerOf(digest, keyType);
    const { message } = await DIALECTS.digest.commit(transaction);
    expect(bytesToHex(message.bytes)).toBe(digestHex);
    const payload = transaction.payload.replace(/,"proofOfPossession":"\w+"/, '');
    const ours = await signTransaction({ ...transaction, payload }, 'digest', signer);
    if (transaction.payloadType === 'CREATE_WALLET') {
      const possession = DIALECTS.digest.possession(transaction, signer.publicKeyHex);
      const { proofOfPossession } = JSON.parse(JSON.parse(ours).payload);
      expect(verify(hexToBytes(proofOfPossession), possession, keyType, signer.publicKey)).toBe(true);
      // The wallet always adds a proof, so its body differs from one that has none, or a randomised one.
      if (!possessionMessageHex) return;
      expect(bytesToHex(possession.bytes)).toBe(possessionMessageHex);
      if (keyType === 'mldsa87') return;
    }
    expectSameBody(ours, body, message, signer, keyType !== 'mldsa87');
  });

  test.each(Object.keys(digest.wallets))('a %s signature holds in its own domain alone', async (keyType) => {
    const signer = await signerOf(digest, keyType);
    const bytes = new Uint8Array(32).fill(7);
    const signature = signer.sign({ bytes, domain: 'ul/tx/v1' });
    const holdsIn = (domain) => verify(signature, { bytes, domain }, keyType, signer.publicKey);
    expect(['ul/tx/v1', 'ul/wallet-pop/v1', undefined].map(holdsIn)).toEqual([true, false, false]);
  });
});

test.each([
  ['a\0', 'merkle', 'NUL'],
  ['a\0', 'digest', 'NUL'],
  ['\ud83d', 'merkle', 'lone surrogate'],
  ['é'.repeat(513), 'merkle', '1,026 bytes, over the limit of 1,024'],
  ['x'.repeat(1_000_001), 'digest', 'limit of 1,000,000'],
])('names what is wrong with a payload (%#)', (payload, dialect, cause) => {
  expect(() => assertSignable('DATA', payload, dialect)).toThrow(cause);
});

import { ed25519 } from '@noble/curves/ed25519.js';
import { beginCell, comment, contractAddress, storeStateInit } from '@ton/core';
import { WalletContractV3R1, WalletContractV3R2, WalletContractV4, WalletContractV5R1 } from '@ton/ton';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isValidProof } from '../../e2e/support/ton-verifier.ts';
import { proofDigest } from '../ton/connect/proof.ts';
import { InputError, verifyTonProof } from './index.ts';
import { readRootCell } from './ton-cells.ts';

const expected = { origin: 'https://example.com:8443', payload: 'nonce', now: 1_800_000_000 };
const keyOf = (byte) => new Uint8Array(32).fill(byte);
const initOf = (Contract, secret) =>
  Contract.create({ workchain: 0, publicKey: Buffer.from(ed25519.getPublicKey(secret)) }).init;

function prove({ secret = keyOf(1), init = initOf(WalletContractV5R1, secret), ...signed } = {}) {
  const { domain = 'example.com:8443', timestamp = expected.now, payload = 'nonce' } = signed;
  const { address = contractAddress(0, init).toRawString() } = signed;
  const signature = ed25519.sign(proofDigest({ address, domain, timestamp }, payload), secret);
  return {
    account: {
      address,
      publicKey: Buffer.from(ed25519.getPublicKey(secret)).toString('hex'),
      walletStateInit: beginCell().store(storeStateInit(init)).endCell().toBoc().toString('base64'),
    },
    proof: {
      timestamp,
      payload,
      domain: { lengthBytes: domain.length, value: domain },
      signature: Buffer.from(signature).toString('base64'),
    },
  };
}

test.each([WalletContractV3R1, WalletContractV3R2, WalletContractV4, WalletContractV5R1])(
  'accepts the proof of standard wallet %#',
  (Contract) => {
    const { account, proof } = prove({ init: initOf(Contract, keyOf(1)) });
    expect(isValidProof(account, proof, 'example.com:8443')).toBe(true);
    const { address, publicKey } = account;
    expect(verifyTonProof({ account, proof }, expected)).toEqual({ address, publicKey });
    const untidy = {
      account: { ...account, address: address.toUpperCase() },
      proof: { ...proof, timestamp: `${proof.timestamp}` },
    };
    expect(verifyTonProof(untidy, expected).address).toBe(address);
  },
);

const victim = initOf(WalletContractV5R1, keyOf(2));
const withoutKey = ({ account, proof }) => ({ account: { ...account, publicKey: undefined }, proof });

test.each([
  ['another domain', prove({ domain: 'example.com' }), 'another site'],
  ['another payload', prove({ payload: 'old' }), 'another payload'],
  ['an old proof', prove({ timestamp: expected.now - 301 }), 'five minutes old'],
  ['a future proof', prove({ timestamp: expected.now + 61 }), 'future'],
  ['a changed time', { ...prove(), proof: { ...prove().proof, timestamp: expected.now - 1 } }, 'signature is wrong'],
  ["another's address", prove({ address: contractAddress(0, victim).toRawString() }), 'another address'],
  ["another's state init", prove({ init: victim }), 'not the one in the state init'],
  ["another's state init and no key", withoutKey(prove({ init: victim })), 'signature is wrong'],
  ['unknown code', prove({ init: { ...initOf(WalletContractV4, keyOf(1)), code: comment('') } }), 'not a standard'],
  ['data too short for a key', prove({ init: { ...victim, data: comment('') } }), 'not a standard'],
  ['no proof', { account: prove().account }, 'proof is missing'],
])('refuses %s', (_, result, message) => {
  expect(() => verifyTonProof(result, expected)).toThrow(message);
});

test('refuses to check against no payload', () => {
  expect(() => verifyTonProof(prove({ payload: '' }), { ...expected, payload: '' })).toThrow('no payload');
});

test('hashes any tree of cells as the cell library does', () => {
  const { cell } = fc.letrec((tie) => ({
    cell: fc
      .tuple(
        fc.array(fc.boolean(), { maxLength: 40 }),
        fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('cell'), { maxLength: 4 })),
      )
      .map(([bits, refs]) => {
        const builder = beginCell();
        for (const bit of bits) builder.storeBit(bit);
        for (const ref of refs) builder.storeRef(ref);
        return builder.endCell();
      }),
  }));
  const check = (root, idx, crc32) => {
    expect(Buffer.from(readRootCell(root.toBoc({ idx, crc32 })).hash)).toEqual(root.hash());
  };
  fc.assert(fc.property(cell, fc.boolean(), fc.boolean(), check));
});

test('a damaged state init gives the same account or a named error', () => {
  const { account, proof } = prove();
  const check = (at, byte) => {
    const bytes = Buffer.from(account.walletStateInit, 'base64');
    bytes[at % bytes.length] = byte;
    try {
      const result = { account: { ...account, walletStateInit: bytes.toString('base64') }, proof };
      expect(verifyTonProof(result, expected).publicKey).toBe(account.publicKey);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  fc.assert(fc.property(fc.oneof(fc.nat(24), fc.nat()), fc.nat(255), check), { numRuns: 300 });
});

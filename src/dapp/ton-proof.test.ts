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
  ['another domain', prove({ domain: 'example.com' }), 'another site', 'wrongSite'],
  ['another payload', prove({ payload: 'old' }), 'another payload', 'wrongNonce'],
  ['an old proof', prove({ timestamp: expected.now - 601 }), 'five minutes old', 'expired'],
  ['a future proof', prove({ timestamp: expected.now + 301 }), 'future', 'notYetValid'],
  [
    'a changed time',
    { ...prove(), proof: { ...prove().proof, timestamp: expected.now - 1 } },
    'signature is wrong',
    'wrongSignature',
  ],
  ["another's address", prove({ address: contractAddress(0, victim).toRawString() }), 'another address', 'wrongKey'],
  ["another's state init", prove({ init: victim }), 'not the one in the state init', 'wrongKey'],
  ["another's state init and no key", withoutKey(prove({ init: victim })), 'signature is wrong', 'wrongSignature'],
  [
    'unknown code',
    prove({ init: { ...initOf(WalletContractV4, keyOf(1)), code: comment('') } }),
    'not a standard',
    'unsupportedWallet',
  ],
  [
    'data too short for a key',
    prove({ init: { ...victim, data: comment('') } }),
    'not a standard',
    'unsupportedWallet',
  ],
  ['no proof', { account: prove().account }, 'proof is missing', 'malformed'],
])('refuses %s', (_, result, cause, code) => {
  expect(() => verifyTonProof(result, expected)).toThrow(
    expect.objectContaining({ constructor: InputError, code, message: expect.stringContaining(cause) }),
  );
});

test('allows five minutes between the clocks, or as many as it is told', () => {
  const verify = (lead, clockTolerance) => () =>
    verifyTonProof(prove({ timestamp: expected.now + lead }), { ...expected, clockTolerance });
  for (const check of [verify(300), verify(-600), verify(900, 900), verify(-1200, 900)]) expect(check).not.toThrow();
  expect(verify(1, 0)).toThrow('future');
  expect(verify(-301, 0)).toThrow('five minutes old');
});

test.each([0, -1])('holds a proof of workchain %i to the expected account, in any of its forms', (workchain) => {
  const init = initOf(WalletContractV5R1, keyOf(1));
  const own = contractAddress(workchain, init);
  const result = prove({ address: own.toRawString() });
  const formsOf = (address) => [
    address.toRawString().toUpperCase(),
    ...[true, false].flatMap((bounceable) =>
      [true, false].map((testOnly) => address.toString({ bounceable, testOnly, urlSafe: testOnly })),
    ),
  ];
  for (const address of formsOf(own))
    expect(verifyTonProof(result, { ...expected, address }).address).toBe(own.toRawString());
  for (const address of [contractAddress(workchain, victim), contractAddress(-1 - workchain, init)].flatMap(formsOf)) {
    expect(() => verifyTonProof(result, { ...expected, address })).toThrow(
      expect.objectContaining({ code: 'wrongSigner' }),
    );
  }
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

import { ed25519 } from '@noble/curves/ed25519.js';
import { beginCell, comment, storeStateInit } from '@ton/core';
import { WalletContractV4 } from '@ton/ton';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isValidProof, isValidSignedData } from '../../../e2e/support/ton-verifier.ts';
import { domainOf, proofDigest } from './proof.ts';
import { dataDigest } from './sign-data.ts';

const secret = new Uint8Array(32).fill(7);
const publicKey = Buffer.from(ed25519.getPublicKey(secret));
const { address, init } = WalletContractV4.create({ workchain: 0, publicKey });
const base64 = (cell) => cell.toBoc().toString('base64');
const account = {
  address: address.toRawString(),
  publicKey: publicKey.toString('hex'),
  walletStateInit: base64(beginCell().store(storeStateInit(init)).endCell()),
};
const sign = (digest) => Buffer.from(ed25519.sign(digest, secret)).toString('base64');
const text = fc.string({ unit: 'binary' });
const contexts = fc.record({ address: fc.constant(account.address), domain: fc.domain(), timestamp: fc.maxSafeNat() });

test('a proof verifies independently, for its own domain only', () => {
  const check = (context, payload) => {
    const proof = { timestamp: context.timestamp, payload, signature: sign(proofDigest(context, payload)) };
    expect(isValidProof(account, proof, context.domain)).toBe(true);
    expect(isValidProof(account, proof, `x${context.domain}`)).toBe(false);
  };
  fc.assert(fc.property(contexts, text, check), { numRuns: 30 });
});

test('signed data of each type verifies independently, for its own domain only', () => {
  const payloads = fc.oneof(
    text.map((value) => ({ type: 'text', text: value })),
    fc.uint8Array().map((bytes) => ({ type: 'binary', bytes: Buffer.from(bytes).toString('base64') })),
    fc.tuple(text, text).map(([schema, value]) => ({ type: 'cell', schema, cell: base64(comment(value)) })),
  );
  const check = (context, payload) => {
    const result = { timestamp: context.timestamp, payload, signature: sign(dataDigest(context, payload)) };
    expect(isValidSignedData(account, result, context.domain)).toBe(true);
    expect(isValidSignedData(account, result, `x${context.domain}`)).toBe(false);
  };
  fc.assert(fc.property(contexts, payloads, check), { numRuns: 60 });
});

test('the domain is the host with its port, and needs a dot outside this computer', () => {
  expect(domainOf('https://app.example.com')).toBe('app.example.com');
  expect(domainOf('http://localhost:3000')).toBe('localhost:3000');
  expect(() => domainOf('https://tonkeeper')).toThrow('without a dot');
  expect(() => domainOf('https://tonkeeper.')).toThrow('without a dot');
});

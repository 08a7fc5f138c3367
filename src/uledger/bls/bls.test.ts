import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { expect, test } from 'vitest';
import { readVectors } from '../../../e2e/support/vectors.ts';
import { toUpperHex } from '../address.ts';
import { sign } from '../signatures.ts';
import { verify } from '../verify.ts';
import { decodeG1, encodeG1, g1 } from './g1.ts';
import { decodeG2, encodeG2, g2 } from './g2.ts';
import { hashToG2 } from './hash-to-g2.ts';

const vectors = readVectors('uledger/bls12377.json');
const number = (hex) => (Array.isArray(hex) ? hex.map(number) : BigInt(`0x${hex}`));
const affine = ({ x, y }) => ({ x: number(x), y: number(y) });

test.each(vectors.points)('multiplies, compresses and reads points as gnark-crypto does (%#)', (vector) => {
  const scalar = number(vector.scalarHex);
  expect(bytesToHex(encodeG1(g1().BASE.multiply(scalar)))).toBe(vector.g1.compressedHex);
  expect(bytesToHex(encodeG2(g2().BASE.multiply(scalar)))).toBe(vector.g2.compressedHex);
  expect(decodeG1(hexToBytes(vector.g1.compressedHex)).toAffine()).toEqual(affine(vector.g1));
  expect(decodeG2(hexToBytes(vector.g2.compressedHex)).toAffine()).toEqual(affine(vector.g2));
});

test.each(vectors.hashToG2)('hashes to G2 as gnark-crypto does (%#)', ({ messageHex, point, compressedHex }) => {
  const hashed = hashToG2(hexToBytes(messageHex));
  expect(hashed.toAffine()).toEqual(affine(point));
  expect(bytesToHex(encodeG2(hashed))).toBe(compressedHex);
});

test.each(vectors.signatures)('signs byte for byte as the SDK, and verifies only that message (%#)', (vector) => {
  const bytes = hexToBytes(vector.messageHex);
  const publicKey = hexToBytes(vector.publicKeyHex);
  const signature = sign({ bytes }, 'bls12377', hexToBytes(vector.privateKeyHex));
  expect(toUpperHex(signature)).toBe(vector.signatureHex);
  expect(verify(signature, { bytes }, 'bls12377', publicKey)).toBe(true);
  expect(verify(signature, { bytes: Uint8Array.of(...bytes, 0) }, 'bls12377', publicKey)).toBe(false);
});

test('refuses the point at infinity, which would verify any message, and a point outside the group', () => {
  const infinity = (length) => Uint8Array.from({ length }, (_, index) => (index === 0 ? 0xc0 : 0));
  expect(verify(infinity(96), { bytes: Uint8Array.of(1) }, 'bls12377', infinity(48))).toBe(false);
  // (2, 3) is on the curve, with order six.
  expect(() => decodeG1(hexToBytes(`80${'00'.repeat(46)}02`))).toThrow();
});

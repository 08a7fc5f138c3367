import { SWUFpSqrtRatio } from '@noble/curves/abstract/hash-to-curve.js';
import { FpInvertBatch, FpPow, type IField, mod } from '@noble/curves/abstract/modular.js';
import { bytesToNumberBE, concatBytes, numberToBytesBE } from '@noble/curves/utils.js';
import { once } from '../once.ts';
import { fp, P } from './g1.ts';

/** `[c0, c1]` stands for c0 + c1·u, where u² = −5. Noble's own extension field is for u² = −1 only. */
export type Fp2 = readonly [bigint, bigint];

/** The non-square that gnark-crypto chose for its map to the curve. */
export const NON_SQUARE: Fp2 = [12n, 1n];

const lift = (value: Fp2 | bigint): Fp2 => (typeof value === 'bigint' ? [value, 0n] : value);
const create = ([a, b]: Fp2): Fp2 => [mod(a, P), mod(b, P)];
const add = ([a, b]: Fp2, [c, d]: Fp2): Fp2 => [(a + c) % P, (b + d) % P];
const sub = ([a, b]: Fp2, [c, d]: Fp2): Fp2 => create([a - c, b - d]);
const sqr = (value: Fp2): Fp2 => mul(value, value);
const is0 = ([a, b]: Fp2): boolean => a === 0n && b === 0n;
const isValid = (value: Fp2): boolean => value.every((part) => fp().isValid(part));

function mul([a, b]: Fp2, factor: Fp2 | bigint): Fp2 {
  const [c, d] = lift(factor);
  return create([a * c - 5n * b * d, a * d + b * c]);
}

function inv([a, b]: Fp2): Fp2 {
  return mul([a, -b], fp().inv((a * a + 5n * b * b) % P));
}

function sqrt(square: Fp2): Fp2 {
  const root = SWUFpSqrtRatio(fp2(), NON_SQUARE)(square, fp2().ONE);
  if (!root.isValid) throw new Error('Not a square');
  return root.value;
}

export const fp2: () => IField<Fp2> = once(() => ({
  ORDER: P * P,
  BYTES: 96,
  BITS: 754,
  isLE: false,
  ZERO: [0n, 0n],
  ONE: [1n, 0n],
  ...{ create, isValid, is0, add, sub, mul, sqr, inv, sqrt, addN: add, subN: sub, mulN: mul, sqrN: sqr },
  isValidNot0: (value) => isValid(value) && !is0(value),
  eql: ([a, b], [c, d]) => a === c && b === d,
  neg: ([a, b]) => create([-a, -b]),
  div: (value, divisor) => mul(value, inv(lift(divisor))),
  pow: (value, power) => FpPow(fp2(), value, power),
  invertBatch: (values) => FpInvertBatch(fp2(), values, true),
  // RFC 9380's sgn0.
  isOdd: ([a, b]) => (a === 0n ? b : a) % 2n === 1n,
  cmov: (first, second, takesSecond) => (takesSecond ? second : first),
  toBytes: ([a, b]) => concatBytes(numberToBytesBE(b, 48), numberToBytesBE(a, 48)),
  fromBytes: (bytes) => [bytesToNumberBE(bytes.subarray(48)), bytesToNumberBE(bytes.subarray(0, 48))],
}));

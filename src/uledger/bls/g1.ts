import { Field } from '@noble/curves/abstract/modular.js';
import { type WeierstrassPoint, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { once } from '../once.ts';

/** The seed of BLS12-377, its base field's modulus and its group order. */
export const X = 0x8508c00000000001n;
export const P = 0x01ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800170b5d44300000008508c00000000001n;
export const R = 0x12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001n;

export const fp = once(() => Field(P));

export const g1 = once(() =>
  weierstrass(
    {
      p: P,
      n: R,
      h: (X - 1n) ** 2n / 3n,
      a: 0n,
      b: 1n,
      Gx: 0x008848defe740a67c8fc6225bf87ff5485951e2caa9d41bb188282c8bd37cb5cd5481512ffcd394eeab9b16eb21be9efn,
      Gy: 0x01914a69c5102eff1f674f5d30afeec4bd7fb348ca3e52d96d182ad44fb82305c2fe3d3634a9591afd82de55559c8ea6n,
    },
    { Fp: fp() },
  ),
);

/** Of the two square roots, the "larger" is the one in the upper half of the field. */
export function isLarger(y: bigint): boolean {
  return 2n * y > P;
}

/** A compressed coordinate has `100` in its top bits if the point's y is the smaller root, and `101` if not. */
export function packCoordinate(x: bigint, hasLargerY: boolean): Uint8Array {
  return numberToBytesBE(x | ((hasLargerY ? 5n : 4n) << 381n), 48);
}

export function unpackCoordinate(bytes: Uint8Array): { x: bigint; hasLargerY: boolean } {
  const packed = bytesToNumberBE(bytes);
  const x = BigInt.asUintN(381, packed);
  if (packed >> 382n !== 2n || x >= P) throw new Error('Not a compressed point');
  return { x, hasLargerY: packed >> 381n === 5n };
}

export function encodeG1(point: WeierstrassPoint<bigint>): Uint8Array {
  const { x, y } = point.toAffine();
  return packCoordinate(x, isLarger(y));
}

/** Throws unless the bytes are a point of the prime-order group other than infinity. */
export function decodeG1(bytes: Uint8Array): WeierstrassPoint<bigint> {
  const { x, hasLargerY } = unpackCoordinate(bytes);
  const y = fp().sqrt((x ** 3n + 1n) % P);
  const point = g1().fromAffine({ x, y: isLarger(y) === hasLargerY ? y : fp().neg(y) });
  point.assertValidity();
  return point;
}

import { type WeierstrassPoint, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { once } from '../once.ts';
import { type Fp2, fp2 } from './fp2.ts';
import { isLarger, packCoordinate, R, unpackCoordinate, X } from './g1.ts';

export type G2Point = WeierstrassPoint<Fp2>;

export const g2 = once(() =>
  weierstrass<Fp2>(
    {
      p: fp2().ORDER,
      n: R,
      h: (X ** 8n - 4n * X ** 7n + 5n * X ** 6n - 4n * X ** 4n + 6n * X ** 3n - 4n * X ** 2n - 4n * X + 13n) / 9n,
      a: fp2().ZERO,
      b: fp2().inv([0n, 1n]),
      Gx: [
        0x018480be71c785fec89630a2a3841d01c565f071203e50317ea501f557db6b9b71889f52bb53540274e3e48f7c005196n,
        0x00ea6040e700403170dc5a51b1b140d5532777ee6651cecbe7223ece0799c9de5cf89984bff76fe6b26bfefa6ea16afen,
      ],
      Gy: [
        0x00690d665d446f7bd960736bcbb2efb4de03ed7274b49a58e458c282f832d204f2cf88886d8c7c2ef094094409fd4ddfn,
        0x00f8169fd28355189e549da3151a70aa61ef11ac3d591bf12463b01acee304c24279b83f5e52270bd9a1cdd185eb8f93n,
      ],
    },
    { Fp: fp2() },
  ),
);

function isLargerFp2([c0, c1]: Fp2): boolean {
  return isLarger(c1 === 0n ? c0 : c1);
}

export function encodeG2(point: G2Point): Uint8Array {
  const { x, y } = point.toAffine();
  const bytes = fp2().toBytes(x);
  bytes.set(packCoordinate(x[1], isLargerFp2(y)));
  return bytes;
}

/** Throws unless the bytes are a point of the prime-order group other than infinity. */
export function decodeG2(bytes: Uint8Array): G2Point {
  const { add, fromBytes, neg, pow, sqrt } = fp2();
  const { x: c1, hasLargerY } = unpackCoordinate(bytes.subarray(0, 48));
  const x: Fp2 = [fromBytes(bytes)[0], c1];
  const y = sqrt(add(pow(x, 3n), g2().CURVE().b));
  const point = g2().fromAffine({ x, y: isLargerFp2(y) === hasLargerY ? y : neg(y) });
  point.assertValidity();
  return point;
}

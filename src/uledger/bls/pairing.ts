import { mod } from '@noble/curves/abstract/modular.js';
import type { AffinePoint, WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js';
import { type Fp2, fp2 } from './fp2.ts';
import { P, R, X } from './g1.ts';
import type { G2Point } from './g2.ts';

/** The twelve coefficients of a polynomial in w, where w⁶ = u and so w¹² = −5. Only public values pass through here. */
type Fp12 = bigint[];

const ONE: Fp12 = [1n];

function multiply(left: Fp12, right: Fp12): Fp12 {
  const product = Array.from({ length: 24 }, () => 0n);
  for (const [i, a] of left.entries()) {
    for (const [j, b] of right.entries()) product[i + j] = (product[i + j] ?? 0n) + a * b;
  }
  return product.slice(0, 12).map((low, i) => mod(low - 5n * (product[i + 12] ?? 0n), P));
}

/** The line through `from` with the given slope, untwisted by (x, y) → (x·w², y·w³) and evaluated at `at`. */
function evaluateLine(from: AffinePoint<Fp2>, slope: Fp2, at: AffinePoint<bigint>): Fp12 {
  const { mul, sub } = fp2();
  const [a0, a1] = mul(slope, -at.x);
  const [b0, b1] = sub(mul(slope, from.x), from.y);
  return [at.y, a0, 0n, b0, 0n, 0n, 0n, a1, 0n, b1];
}

function millerLoop(p: WeierstrassPoint<bigint>, q: G2Point): Fp12 {
  const { div, mul, sqr, sub } = fp2();
  const [at, base] = [p.toAffine(), q.toAffine()];
  let value = ONE;
  let point = q;
  for (const bit of X.toString(2).slice(1)) {
    const from = point.toAffine();
    value = multiply(multiply(value, value), evaluateLine(from, div(mul(sqr(from.x), 3n), mul(from.y, 2n)), at));
    point = point.double();
    if (bit === '1') {
      const { x, y } = point.toAffine();
      value = multiply(value, evaluateLine(base, div(sub(y, base.y), sub(x, base.x)), at));
      point = point.add(q);
    }
  }
  return value;
}

/** Whether e(p1, q1) = e(p2, q2), for the ate pairing. */
export function arePairingsEqual(
  [p1, q1]: [WeierstrassPoint<bigint>, G2Point],
  [p2, q2]: [WeierstrassPoint<bigint>, G2Point],
): boolean {
  const ratio = multiply(millerLoop(p1, q1), millerLoop(p2.negate(), q2));
  let power = ONE;
  for (const bit of ((P ** 6n + 1n) / R).toString(2)) {
    power = multiply(power, power);
    if (bit === '1') power = multiply(power, ratio);
  }
  // What is left of the final exponent is p⁶ − 1, which sends exactly Fp6, the even powers of w, to one.
  return power.some((part) => part !== 0n) && power.every((part, i) => i % 2 === 0 || part === 0n);
}

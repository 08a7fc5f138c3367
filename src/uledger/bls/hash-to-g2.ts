import { hash_to_field, mapToCurveSimpleSWU } from '@noble/curves/abstract/hash-to-curve.js';
import type { AffinePoint } from '@noble/curves/abstract/weierstrass.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { once } from '../once.ts';
import { type Fp2, fp2, NON_SQUARE } from './fp2.ts';
import { P, X } from './g1.ts';
import { type G2Point, g2 } from './g2.ts';

/** gnark-crypto maps to y² = x³ + Ax + B, and from there to G2 by an isogeny of degree 23. */
const A: Fp2 = [
  0x0152964189f4c623685ae0423eb10294ce6458c064f093208504005b37d04d5d336dc9d66a97093f84d62e778f8c82ben,
  0x00735c455387ab435839e5a5dbc1a30510070300f4becac797642fe56985064e95f7d6521a1a6e71004047f835c1f957n,
];
const B: Fp2 = [
  0x019e38372e0d4bf401d2fa5f2261e1e3fc95d51a3857fc23b1385d51ea9c973a89c22148a93dff96447700bf1c3aebacn,
  0x0001579ddb5c1c595b7c08c3a3cef5626143c25757c6b67d0a2677b22fc0c890d8b2b1a17895d047a98c49047069f725n,
];

/** The isogeny's monic kernel polynomial, from degree 10 down. Its square and cube are the usual denominators. */
const KERNEL: [Fp2, ...Fp2[]] = [
  [
    0x005f714a29ef329c2c59d9be69dc2f3ca08bbe4a6f13d5bc0e5c7530cd0dcb3450586ee8098c5b34cde2c1028e11eec5n,
    0x0193bc2c5776a2ac135ec5888ced5390a16be74f1523e84ed9f9cf33f2fa8e4ee0a9e56e27da8ef74da3568fd9026850n,
  ],
  [
    0x008062067aee0a928605c9d8d7ac260444a76f39c9c6778d0ae904e56cbdce1f5421bfd4cb2f517c8a4fbb7e618f8480n,
    0x0098f19f02ccb8ead4389712e37db4bb99e47fe91d16c1a2b44b4f411600809224dcab7bf564b838039f221d5bf0d78en,
  ],
  [
    0x014586cbdefd8e47e2eb94807cacf75f751c7e8bfdb287214133fa2595c69c050664ef6443147454ac08198bcc30300en,
    0x00e41e40bca116eb99530b70a286796e2f98f32e7bc83f05fc1cc5098b4f460e373c070d6bde3b3da50c5f14b3cbf94en,
  ],
  [
    0x007f792b0212b6cf0fd82b8e112446205e597c1b7aa2fc7f12bbed6e1bdb8e98a426713b8dfcacc163720b6a92bc99bcn,
    0x00699c245c990490f1c25eab4ace502bae8e7dc6c9270a2c01ed2ce58b386bd18405ad609ea38b8fdb293d3129131e02n,
  ],
  [
    0x006e3ff02e96b81db1a2afa123e20cf6e14f6f03c40b7e888e0a4e026346b9104d138a8f00bda538b6d9ddd89e1bf02dn,
    0x0003919283c7b408c11aa4270ef9d2db54e3d346993f74b7dfcfef370790984c2f8d87f7b6366ab536a8dbf60df0c17en,
  ],
  [
    0x003d434f3132edb97eaa1a2dd5ffb107e555a5f2e9decdc7ae2a12d27da7b22f3c8555b368103cb7999a23e4a66b1dc1n,
    0x009d6b7c26b79f9eaf1024752869bda75325832b34b8670f82f5b602d23138b86436e811b25d52935160a38f8f1b3d82n,
  ],
  [
    0x006b24c45c1b82502ce4dd813dba4681b92f4ec8a5e1ec92dde11ccc125f5fdf494c35335266294f080329e65b5eb93bn,
    0x00012b9067c489e2e7101c96e4fb5173c30c118b5adbb7c39c96602174662f463e8ff734f4ed9fefedd382e28c94bb9bn,
  ],
  [
    0x01576dd29bff335f0fe03e7d545c769316bb472024f7f95560d2c6cc183dbc77378fc274ba46545c40375e5edb8ba0abn,
    0x0189fb2b630c3ecc19112628480fb86ba7cecf21d526de8da9bf31cdfa72a12a744bb7d9aaaaa7594234155f35369892n,
  ],
  [
    0x01483b20a7441c73c5cd1609fc54eb2df5b5ec706903e172760eba9d6935037d3818b952b48530277bb717239df994c0n,
    0x00340049687ba2d961f65b6f9356bafbe1e7c23c2960fe7b8efe571c8b9c07a0ff5710703eed14e4b329eeb805c83fb1n,
  ],
  [
    0x000a7c516498c0056e0a07052dcd188e6f7c8413f5a64df03022b132ac2c02f736ba46d9da6180da759b25bf55e3c47fn,
    0x00f8b0c80c3e1ed7063689f43e3c08c377fd516cc83d71921bfef1615e035d62016adb1c65404f36f12740a638ed0633n,
  ],
  [
    0x00dadc65db8f60cc8de2ed254c8da13bff2ee1b3e76ac7a5618bd0f75a60b28b180c032968640cdcf7af1a72f9c4ce19n,
    0x0166b4174e36d626c0120935fa5290ec52014359ffe937e94d0325896667136503c6bbfa7578da947c0074ce7ae201b6n,
  ],
];

const mapToIsogenousCurve = once(() => mapToCurveSimpleSWU(fp2(), { A, B, Z: NON_SQUARE }));

/** RFC 9380's random-oracle construction. The SDK's domain tag really is the four characters `0x01`. */
export function hashToG2(message: Uint8Array): G2Point {
  const sum = hash_to_field(message, 2, { DST: '0x01', p: P, m: 2, k: 128, expand: 'xmd', hash: sha256 })
    .map(([c0 = 0n, c1 = 0n]) => g2().fromAffine(applyIsogeny(mapToIsogenousCurve()([c0, c1]))))
    .reduce((left, right) => left.add(right));
  return clearCofactor(sum);
}

/**
 * Vélu's formulas, which need 11 coefficients where the expanded rational maps need 113. With f = x³ + Ax + B and
 * sₖ = Σ (x − root)⁻ᵏ over the kernel's roots, the image is (X / 23², y·X′ / 23³), where
 * X = 23x − 2·Σ root − 2f′s₁ + 4fs₂ and X′ = 23 − 12xs₁ + 6f′s₂ − 8fs₃.
 */
function applyIsogeny({ x, y }: AffinePoint<Fp2>): AffinePoint<Fp2> {
  const { ONE, div, mul, sqr } = fp2();
  const [s1, s2, s3] = sumOverKernel(x);
  const f = sqr(y);
  const slope = combine([3n, sqr(x)], [1n, A]);
  const image = combine([23n, x], [2n, KERNEL[0]], [-2n, mul(slope, s1)], [4n, mul(f, s2)]);
  const derivative = combine([23n, ONE], [-12n, mul(x, s1)], [6n, mul(slope, s2)], [-8n, mul(f, s3)]);
  return { x: div(image, 23n ** 2n), y: div(mul(y, derivative), 23n ** 3n) };
}

/** s₁ to s₃: Horner's rule gives the kernel's Taylor coefficients at x, and Newton's identities the power sums. */
function sumOverKernel(x: Fp2): [Fp2, Fp2, Fp2] {
  const { ONE, ZERO, add, div, mul, sqr } = fp2();
  let [t0, t1, t2, t3] = [ONE, ZERO, ZERO, ZERO];
  for (const coefficient of KERNEL) {
    t3 = add(mul(t3, x), t2);
    t2 = add(mul(t2, x), t1);
    t1 = add(mul(t1, x), t0);
    t0 = add(mul(t0, x), coefficient);
  }
  const [s1, e2, e3] = [div(t1, t0), div(t2, t0), div(t3, t0)];
  const s2 = combine([1n, sqr(s1)], [-2n, e2]);
  return [s1, s2, combine([1n, mul(s1, s2)], [-1n, mul(e2, s1)], [3n, e3])];
}

function combine(...terms: [factor: bigint, value: Fp2][]): Fp2 {
  const { ZERO, add, mul } = fp2();
  return terms.reduce((sum, [factor, value]) => add(sum, mul(value, factor)), ZERO);
}

/** gnark-crypto's method equals this multiple of the cofactor, which is too large for noble's multiplication. */
function clearCofactor(point: G2Point): G2Point {
  let result = g2().ZERO;
  for (const bit of (3n * (X * X - 1n) * g2().CURVE().h).toString(2)) {
    result = bit === '1' ? result.double().add(point) : result.double();
  }
  return result;
}

import { describe, expect, test } from 'vitest';
import { verifyCredential, verifyJwt } from '../did/index.ts';
import { isRefusal, verifySignedMessage, verifySignIn, verifyTonProof } from './index.ts';

const origin = 'https://shop.example';
const each = (name, values) => values.map((value) => [name, value]);

const ORIGINS = each('origin', [
  `${origin}/`,
  `${origin}/login`,
  'shop.example',
  'https://Shop.example',
  new URL(origin),
  undefined,
]);
const DIDS = each('did', ['', null, undefined, 'did:web:shop.example', { did: 'z1' }]);
const TIMES = [
  ...each('now', [1_800_000_000_000, new Date(0), '1800000000', Number.NaN, -1, null]),
  ...each('clockTolerance', [300_000, '5m', -1, Number.POSITIVE_INFINITY]),
];

function failureOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

describe.each([
  [
    'verifySignIn',
    verifySignIn,
    { origin, nonce: 'n' },
    [...ORIGINS, ...DIDS, ...TIMES, ['nonce', 7], ['aud', origin]],
  ],
  [
    'verifySignedMessage',
    verifySignedMessage,
    { origin, message: 'm' },
    [...ORIGINS, ...DIDS, ['message', undefined], ['encoding', 'base64'], ['signer', 'z1'], ['nonce', 'n']],
  ],
  [
    'verifyTonProof',
    verifyTonProof,
    { origin, payload: 'n' },
    [
      ...ORIGINS,
      ...TIMES,
      ...each('address', ['', undefined, 'alice.ton', '0:12']),
      ['payload', 7],
      ['network', '-239'],
    ],
  ],
  [
    'verifyJwt',
    (token, options) => verifyJwt(token, new Uint8Array(32), options),
    {},
    [...TIMES, ['audience', origin]],
  ],
])('%s', (_, verify, good, slips) => {
  test('with sound options, a bad proof is a refusal', () => {
    expect(failureOf(() => verify('no proof', good))).toSatisfy(isRefusal);
  });

  test.each(slips)("%s: %j is the server's own slip, whatever the proof", (name, value) => {
    const error = failureOf(() => verify('no proof', { ...good, [name]: value }));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(new RegExp(`^${name} `));
    expect(isRefusal(error)).toBe(false);
  });

  test('so are options that are no object', () => {
    expect(() => verify('no proof', origin)).toThrow('must be an object');
  });
});

test('verifyCredential takes no options in place of the time', () => {
  expect(() => verifyCredential('{}', { now: 0 })).toThrow(TypeError);
  expect(failureOf(() => verifyCredential('{}')).code).toBe('malformed');
});

import { sign } from '@arcblock/jwt';
import { sha3_256 } from '@noble/hashes/sha3.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WalletError } from '../../common/errors.ts';
import { toHex, toMultibase } from '../bytes.ts';
import { toSignedBytes } from '../message.ts';
import { walletFromRandom } from '../wallet.ts';
import { parseClaim } from './claims.ts';

const toSign = (data, fields = {}) =>
  parseClaim({ type: 'signature', typeUrl: 'mime:text/plain', origin: toMultibase(Buffer.from(data)), ...fields });

describe('a signature', () => {
  const unsigned = walletFromRandom().signJwt({ action: 'responseAuth' }).split('.').slice(0, 2).join('.');
  const hash = sha3_256(Buffer.from('Hello'));

  test.each([
    'example.com',
    'I am the owner of app zNKabc.\r\n\tYours, 世界',
    '{"order":7}',
    '我同意本服务的全部条款和条件',
    'A0B1C2D3E4F5A6B7C8D9E0F1A2B3C4D5',
  ])('of ordinary text is read exactly: %j', (text) => {
    expect(toSign(text).text).toBe(text);
  });

  test.each([
    ['a hash or raw bytes', 'Hello', { method: 'none' }],
    ['a hash or raw bytes', '', { origin: '', digest: toMultibase(hash) }],
    ['not the hash of the text', 'Goodbye', { digest: toMultibase(hash) }],
    ['a transaction, a delegation', 'Hello', { typeUrl: 'fg:t:transaction' }],
    ['a transaction, a delegation', 'Hello', { typeUrl: 'fg:x:delegation' }],
    ['a transaction, a delegation', 'Hello', { typeUrl: 'eth:personal-data' }],
    ['not text', [0x0a, 0x9a]],
    ['not text', [0xd9, 0xd9, 0xf7, 0xa0]],
    ['control characters', '\x19Ethereum Signed Message:\n2hi'],
    ['control characters', 'next\u0085line'],
    ['a transaction, passed', `\n#${'z'.repeat(35)}z"\n ${'fg:t:transfer_v2'.padEnd(32)}`],
    // In UTF-8, an RLP list of six fields.
    ['a transaction, passed', `“${'a'.repeat(32)}`],
    ['a sign-in token', unsigned],
    ['a sign-in token', ` ${[...unsigned].join('\n')}`],
    ['a sign-in token', unsigned.replace('e', '\u0165')],
    ['a credential', '{"credentialSubject":{"id":"z1"}}'],
    ['a credential', '{"challenge":"00","\\u0076erifiableCredential":[]}'],
    ["another site's signed message", toSignedBytes('https://bank.example.com', Buffer.from('Pay'))],
    ['limit of about 3,000 bytes', '', { origin: `z${'2'.repeat(1_000_000)}` }],
  ])('is refused as %s (%#)', (cause, data, fields) => {
    expect(() => toSign(data, fields)).toThrow(cause);
  });

  test("of the input of ArcBlock's own delegation token is refused", async () => {
    const { address } = walletFromRandom();
    const input = await sign(address, undefined, { permissions: [] }, false, '1.1.0');
    expect(() => toSign(input)).toThrow('a sign-in token or a delegation');
  });

  test('may come with the true digest of its text', () => {
    for (const digest of [toMultibase(hash), toHex(hash)]) expect(toSign('Hello', { digest }).text).toBe('Hello');
  });

  test('that is accepted is of exactly the bytes asked for', () => {
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array(), fc.string({ unit: 'grapheme' }).map(Buffer.from)), (bytes) => {
        const outcome = attempt(() => toSign(bytes));
        if (outcome) expect(Buffer.from(outcome.text)).toEqual(Buffer.from(bytes));
      }),
    );
  });
});

test.each([
  ['keyPair', 'never hands a key'],
  ['encryptionKey', 'never hands a key'],
  ['prepareTx', 'cannot read those transactions'],
  ['agreement', 'only text that it can show'],
  ['asset', 'holds no assets'],
  ['assetOrVC', 'holds no assets'],
  ['constructor', 'does not know: "constructor"'],
])('%s is declined with the reason', (type, reason) => {
  expect(() => parseClaim({ type })).toThrow(reason);
});

test('a target or a target type is read, or refused by its cause', () => {
  const principal = (fields) => parseClaim({ type: 'authPrincipal', ...fields });
  const { address, did, type } = walletFromRandom('eth');
  expect(principal({ target: address.toLowerCase() })).toMatchObject({ target: did, didType: type });
  expect(principal({ targetType: { role: 'contract' } }).didType).toEqual({ role: 4, pk: 0, hash: 1, address: 1 });
  expect(() => principal({ target: `${walletFromRandom().address.slice(0, -3)}111` })).toThrow('checksum');
  expect(() => principal({ targetType: { key: 'rsa' } })).toThrow('not a known key type');
  expect(() => principal({ targetType: { key: 'passkey' } })).toThrow('passkey');
  expect(() => principal({ targetType: { encoding: 'base16' } })).toThrow('in hex');
});

test('any claim ends in a value or a named error', () => {
  const keys = 'description mfaCode target targetType items typeUrl origin digest method item filters trustedIssuers';
  const fields = fc.dictionary(fc.constantFrom(...keys.split(' ')), fc.jsonValue(), { maxKeys: 3 });
  const types = fc.constantFrom('authPrincipal', 'profile', 'signature', 'verifiableCredential');
  fc.assert(
    fc.property(types, fields, (type, rest) => {
      expect(attempt(() => parseClaim({ typeUrl: 'mime:text/plain', ...rest, type }))?.type ?? type).toBe(type);
    }),
    { numRuns: 500 },
  );
});

function attempt(read) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(WalletError);
  }
}

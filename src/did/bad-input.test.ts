import { base64, base64url, base64urlnopad } from '@scure/base';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeTextFile } from '../common/files.ts';
import { parsePastedDid } from './address.ts';
import { parseKeyText, toHex, toMultibase } from './bytes.ts';
import * as abt from './index.ts';
import { decodeMessage } from './message.ts';
import { parseDidType } from './type.ts';
import { readSecretKey } from './wallet-json.ts';

const secret = new Uint8Array(32).fill(0xab);
const wallet = abt.walletFromSecretKey(secret);
const other = abt.walletFromSecretKey(new Uint8Array(32).fill(2));
const ethereum = abt.walletFromSecretKey(secret, 'eth');
const readWalletFile = (bytes) => readSecretKey(decodeTextFile(bytes), abt.toDidType());
const part = (value) => base64urlnopad.encode(Buffer.from(JSON.stringify(value)));
const withPart = (token, index, text) => token.split('.').with(index, text).join('.');

describe('the error names the cause', () => {
  const now = Math.floor(Date.now() / 1000);
  const token = wallet.signJwt({ role: 'user' });
  const { body } = abt.decodeJwt(token);
  const check = (text, key = wallet.publicKey) => abt.verifyJwt(text, key, { now });

  test.each([
    ['checksum is wrong', () => abt.parseDid(`${wallet.did.slice(0, -2)}11`)],
    ['checksum is wrong', () => abt.parseDid(ethereum.address.replace(/[A-F]/, (letter) => letter.toLowerCase()))],
    ['too short', () => abt.parseDid(wallet.did.slice(0, -3))],
    ['too short', () => abt.parseDid(toMultibase(new Uint8Array(20).fill(1)))],
    ['too long', () => abt.parseDid(`z${'2'.repeat(1_000_000)}`)],
    ['not a did:abt', () => abt.parseDid('did:web:example.com')],
    ['unknown role (40)', () => abt.didFromBytes(new Uint8Array(26).fill(160))],
    ['type must be one of', () => abt.toDidType('bitcoin')],
    ['type must be one of', () => abt.toDidType('constructor')],
    ['type.hash is not a known hash', () => abt.toDidType({ hash: 'MD5' })],
    ['type.pk is not a known key type', () => abt.toDidType({ pk: 9 })],
    ['only the fields', () => abt.toDidType({ key: 1 })],
    ['halves', () => abt.walletFromSecretKey(Uint8Array.of(...secret, ...other.publicKey))],
    ['32 or 64 bytes, but this one has 31', () => abt.walletFromSecretKey(secret.slice(1))],
    ['outside the range', () => abt.walletFromSecretKey(new Uint8Array(32), 'eth')],
    ['passkey', () => abt.walletFromRandom('passkey')],
    ['64 bytes, but this one has 32', () => abt.walletFromPublicKey(wallet.publicKey, 'eth')],
    ['needs the secret key', () => abt.walletFromPublicKey(wallet.publicKey).sign(secret)],
    ['needs the public key', () => abt.walletFromAddress(wallet.did).verify(secret, secret)],
    ['Only an Ethereum key', () => wallet.ethSign(secret)],
    ['odd number', () => decodeMessage('0xabc', 'hex')],
    ['surrogate', () => decodeMessage('\ud800')],
    ['forged or altered', () => check(withPart(token, 1, part({ ...body, role: 'admin' })))],
    ['forged or altered', () => check(withPart(token, 2, ''))],
    ['algorithm', () => check(withPart(token, 0, part({ alg: 'none' })))],
    ['version', () => check(withPart(token, 1, part({ ...body, version: '2.0.0' })))],
    ['does not belong to the public key', () => check(token, other.publicKey)],
    ['has expired', () => check(wallet.signJwt({ exp: `${now - 6}` }))],
    ['has expired', () => check(wallet.signJwt({ exp: 0 }))],
    ['not valid yet', () => check(wallet.signJwt({ nbf: `${now + 6}` }))],
    ['not a time', () => check(wallet.signJwt({ exp: 'never' }))],
    ['not a JWT', () => check(`${token}.`)],
    ['limit of 256 KiB', () => readWalletFile(new Uint8Array(256 * 1024 + 1))],
    ['limit of 256 KiB', () => readSecretKey('a'.repeat(256 * 1024 + 1), wallet.type)],
    ['holds no secret key', () => readSecretKey(JSON.stringify({ address: wallet.did }), wallet.type)],
    ['does not give this DID', () => readSecretKey(toHex(secret), wallet.type, other.did)],
    // Hex that was cut to the length of base64 is still hex.
    ['odd number', () => readSecretKey(`${'ab'.repeat(21)}0`, wallet.type)],
    ['no sk, pk or address', () => abt.walletFromJson({ name: 'notes' })],
  ])('%s', (message, act) => {
    expect(act).toThrow(message);
    expect(act).toThrow(abt.WalletError);
  });
});

test('a key that anyone could sign for verifies nothing', () => {
  const identityPoint = Uint8Array.of(1, ...new Uint8Array(31));
  const signature = Uint8Array.of(...identityPoint, ...new Uint8Array(32));
  expect(abt.walletFromPublicKey(identityPoint).verify(secret, signature)).toBe(false);
});

describe('untidy input gives the clean result', () => {
  const digits = toHex(secret).slice(2);

  test.each([digits, `0X${digits.toUpperCase()}`, ` "0x${digits}"\r\n`, `${digits.slice(0, 9)}\n${digits.slice(9)}`])(
    'key %#',
    (text) => expect(parseKeyText(text, 'The key')).toEqual(secret),
  );

  test('a key in each encoding', () => {
    const keys = fc.constantFrom(32, 64).chain((size) => fc.uint8Array({ minLength: size, maxLength: size }));
    fc.assert(
      fc.property(keys, (key) => {
        const texts = [toHex(key), toMultibase(key), base64.encode(key), base64url.encode(key)];
        // Without its padding, base64 can also be hex or base58, and is then read as that.
        texts.push(...[base64urlnopad.encode(key)].filter((text) => !/^z|^(0x)?[\da-f]*$/i.test(text)));
        for (const text of texts) expect(parseKeyText(`'${text}'\n`, 'The key')).toEqual(key);
      }),
    );
  });

  test('a bare key takes its type from the DID it should give', () => {
    expect(readSecretKey(digits, wallet.type, ` ${ethereum.address.toLowerCase()} `).did).toBe(ethereum.did);
  });

  test('DIDs', () => {
    expect(parsePastedDid(` “DID:ABT:${wallet.address}”\u200b\n`).did).toBe(wallet.did);
    expect(parsePastedDid(ethereum.address.slice(2).toLowerCase()).did).toBe(ethereum.did);
    expect(parsePastedDid(ethereum.address.toUpperCase()).did).toBe(ethereum.did);
  });

  const json = wallet.toJSON();
  const text = JSON.stringify(json, null, 2);

  test.each([
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
    Buffer.from(JSON.stringify({ ...json, type: wallet.type })),
    Buffer.from(JSON.stringify({ ...json, type: { role: 'account', pk: 'Ed25519', hash: '1' } })),
    Buffer.from(JSON.stringify({ sk: toMultibase(secret), address: wallet.did })),
  ])('wallet file %#', (file) => expect(readWalletFile(file).toJSON()).toEqual(json));
});

describe('any input ends in a value or a WalletError', () => {
  const edits = (text) =>
    fc
      .tuple(fc.nat(text.length), fc.nat(3), fc.string({ maxLength: 3 }))
      .map(([at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut));
  const texts = (...samples) => fc.oneof(fc.string({ unit: 'binary' }), ...samples.map(edits));
  const withField = (base) =>
    fc.tuple(fc.constantFrom(...Object.keys(base)), fc.jsonValue()).map(([key, value]) => ({ ...base, [key]: value }));
  const token = wallet.signJwt();
  const tokens = withField(abt.decodeJwt(token).body).map((body) => withPart(token, 1, part(body)));

  test.each([
    ['DID', texts(wallet.did, ethereum.did), parsePastedDid],
    ['key', texts(toHex(secret), toMultibase(secret)), (text) => parseKeyText(text, 'The key')],
    ['type', fc.oneof(fc.anything(), withField(wallet.type)), parseDidType],
    ['token', fc.oneof(texts(token), tokens), (text) => abt.verifyJwt(text, wallet.publicKey)],
    ['wallet JSON', fc.oneof(fc.jsonValue(), withField(wallet.toJSON())), abt.walletFromJson],
    ['wallet file', texts(JSON.stringify(ethereum)), (text) => readWalletFile(Buffer.from(text))],
  ])('%s', (_, inputs, read) => {
    fc.assert(
      fc.property(inputs, (input) => {
        try {
          expect(read(input)).toBeDefined();
        } catch (error) {
          expect(error).toBeInstanceOf(abt.WalletError);
        }
      }),
      { numRuns: 300 },
    );
  });
});

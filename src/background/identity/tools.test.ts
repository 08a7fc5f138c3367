import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixedKey } from '../../../e2e/support/arcblock-keys.ts';
import { WalletError } from '../../common/errors.ts';
import { toHex } from '../../did/bytes.ts';
import { readSignedBytes, toSignedBytes } from '../../did/message.ts';
import { walletFromRandom } from '../../did/wallet.ts';
import { inspectDid, verifyResult, verifySignature } from './tools.ts';

const user = walletFromRandom();
const publicKey = toHex(user.publicKey);
const bytes = toSignedBytes('https://shop.example', Buffer.from('I agree'));
const signed = { did: user.did, publicKey, signedBytes: toHex(bytes), signature: toHex(user.sign(bytes)) };
const signIn = { did: user.did, publicKey, token: user.signJwt({ aud: 'https://shop.example' }) };
const valuesOf = ({ rows }) => Object.fromEntries(rows.map(({ label, value }) => [label, value]));

test('signed bytes give back their origin and message', () => {
  fc.assert(
    fc.property(fc.oneof(fc.webUrl(), fc.constant('')), fc.uint8Array(), (origin, message) => {
      expect(readSignedBytes(toSignedBytes(origin, message))).toEqual({ origin, message });
      expect(readSignedBytes(message)).toBeUndefined();
    }),
  );
});

test("a site's signed message and sign-in name that site", () => {
  const expected = { 'Signed by': user.did, For: 'https://shop.example' };
  expect(valuesOf(verifyResult(JSON.stringify(signed)))).toEqual({ ...expected, Message: 'I agree' });
  expect(valuesOf(verifyResult(JSON.stringify(signIn)))).toMatchObject(expected);
});

test("a result under someone else's DID is refused", () => {
  for (const result of [signed, signIn]) {
    const text = JSON.stringify({ ...result, did: walletFromRandom().did });
    expect(() => verifyResult(text)).toThrow('The public key does not belong to the DID');
  }
});

test('personal_sign is checked without a public key', async () => {
  const signer = fixedKey('eth');
  const input = { did: signer.address, publicKey: '', encoding: 'utf8', signature: await signer.ethSign('I agree') };
  expect(verifySignature({ ...input, message: 'I agree' }).verdict).toBe('The signature is valid');
  expect(() => verifySignature({ ...input, message: 'I agree ' })).toThrow('The signature is wrong');
});

test('an Ethereum address is called valid only when its checksum says so', () => {
  const address = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
  expect(inspectDid(`"did:abt:${address}"`)).toMatchObject({ verdict: 'This DID is valid', isDoubtful: false });
  expect(inspectDid(address.toLowerCase()).isDoubtful).toBe(true);
});

test('a result with any field changed ends in a WalletError', () => {
  const changed = (result) =>
    fc
      .tuple(fc.constantFrom(...Object.keys(result)), fc.jsonValue())
      .map(([key, value]) => ({ ...result, [key]: value }));
  fc.assert(
    fc.property(fc.oneof(changed(signed), changed(signIn), fc.jsonValue()), (result) => {
      expect(() => verifyResult(JSON.stringify(result))).toThrow(WalletError);
    }),
    { numRuns: 300 },
  );
});

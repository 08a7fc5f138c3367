// The proofs here are made by ArcBlock's own library, so the verifiers are not judged by our signer.
import { fromSecretKey } from '@ocap/wallet';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, verifySignedMessage, verifySignIn } from './index.ts';

const origin = 'https://shop.example';
const walletOf = (byte, type) => fromSecretKey(`0x${byte.repeat(32)}`, type);
const stranger = walletOf('22');
const hex = (text) => `0x${Buffer.from(text).toString('hex')}`;

describe.each(['default', 'eth', { pk: 1, hash: 4 }])('a DID of type %j', async (type) => {
  const wallet = walletOf('11', type);
  const account = { did: wallet.toDid(), publicKey: wallet.publicKey };
  const signedBytes = hex(`Tessera signed message\n${origin}\n0xab`);
  const signed = { ...account, signedBytes, signature: await wallet.sign(signedBytes) };
  const now = 1_800_000_000;
  const claims = { aud: origin, nonce: 'n-1', iat: `${now}`, nbf: `${now}`, exp: `${now + 300}` };
  const signIn = async (changes) => ({
    ...account,
    token: await wallet.signJWT({ ...claims, ...changes }, true, '1.1.0'),
  });

  test('a signed message verifies, as text or as hex', () => {
    expect(verifySignedMessage(signed, { origin, message: '0xab' })).toEqual({ did: account.did });
    expect(verifySignedMessage(signed, { origin, message: hex('0xab'), encoding: 'hex' }).did).toBe(account.did);
  });

  test.each([
    ['another message', {}, { message: 'other' }],
    ['another message', {}, { encoding: 'hex' }],
    ['another site', {}, { origin: 'https://shop.example:8443' }],
    ['signature is wrong', { signedBytes: undefined }, { origin: 'https://other.example' }],
    ['signature is wrong', { signedBytes: hex(`Tessera signed message\n${origin}\nother`) }, { message: 'other' }],
    ['signature is wrong', { signature: '0x00' }, {}],
    ['does not belong to the DID', { did: stranger.toDid() }, {}],
    ['signature is missing', { signature: undefined }, {}],
    ['origin must be like', {}, { origin: `${origin}/` }],
  ])('a signed message is refused: %s', (cause, changes, expected) => {
    expect(() => verifySignedMessage({ ...signed, ...changes }, { origin, message: '0xab', ...expected })).toThrow(
      cause,
    );
  });

  test('a sign-in verifies', async () => {
    expect(verifySignIn(await signIn(), { origin, nonce: 'n-1', now: now + 300 })).toEqual({ did: account.did });
  });

  test.each([
    ['another site', { aud: 'https://other.example' }, {}],
    ['another site', { aud: null }, {}],
    ['another nonce', {}, { nonce: 'n-2' }],
    ['no nonce to check', { nonce: null }, { nonce: undefined }],
    ['expired', {}, { now: now + 306 }],
    ['not valid yet', {}, { now: now - 6 }],
    ['no dates', { exp: null }, {}],
    ['over five minutes old', { exp: `${now + 9999}` }, { now: now + 400 }],
    ['does not belong to the public key', { iss: stranger.toDid() }, {}],
  ])('a sign-in is refused: %s', async (cause, changes, expected) => {
    const result = await signIn(changes);
    expect(() => verifySignIn(result, { origin, nonce: 'n-1', now, ...expected })).toThrow(cause);
  });

  test("a token does not sign in under another's DID", async () => {
    const result = { ...(await signIn()), did: stranger.toDid() };
    expect(() => verifySignIn(result, { origin, nonce: 'n-1', now })).toThrow('does not belong to the DID');
  });

  test('any changed field is an InputError', async () => {
    const good = { ...signed, ...(await signIn()) };
    fc.assert(
      fc.property(fc.constantFrom('did', 'publicKey', 'proof'), fc.jsonValue(), (field, value) => {
        const result = { ...good, ...(field === 'proof' ? { token: value, signature: value } : { [field]: value }) };
        expect(() => verifySignIn(result, { origin, nonce: 'n-1', now })).toThrow(InputError);
        expect(() => verifySignedMessage(result, { origin, message: '0xab' })).toThrow(InputError);
      }),
    );
  });
});

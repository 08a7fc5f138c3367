// The proofs here are made by ArcBlock's own library, so the verifiers are not judged by our signer.
import { fromSecretKey } from '@ocap/wallet';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, verifySignedMessage, verifySignIn } from './index.ts';

const origin = 'https://shop.example';
const walletOf = (byte, type) => fromSecretKey(`0x${byte.repeat(32)}`, type);
const stranger = walletOf('22');
const refused = (code, cause) =>
  expect.objectContaining({ constructor: InputError, code, message: expect.stringContaining(cause) });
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
    ['wrongMessage', 'another message', {}, { message: 'other' }],
    ['wrongMessage', 'another message', {}, { encoding: 'hex' }],
    ['wrongSite', 'another site', {}, { origin: 'https://shop.example:8443' }],
    ['wrongSignature', 'signature is wrong', { signedBytes: undefined }, { origin: 'https://other.example' }],
    [
      'wrongSignature',
      'signature is wrong',
      { signedBytes: hex(`Tessera signed message\n${origin}\nother`) },
      { message: 'other' },
    ],
    ['wrongSignature', 'signature is wrong', { signature: '0x00' }, {}],
    ['wrongKey', 'does not belong to the DID', { did: stranger.toDid() }, {}],
    ['wrongSigner', 'than the one expected', {}, { did: stranger.toDid() }],
    ['malformed', 'signature is missing', { signature: undefined }, {}],
  ])('a signed message is refused as %s: %s', (code, cause, changes, expected) => {
    const verify = () => verifySignedMessage({ ...signed, ...changes }, { origin, message: '0xab', ...expected });
    expect(verify).toThrow(refused(code, cause));
  });

  test('the expected signer may be given in either form', async () => {
    for (const did of [account.did, wallet.address]) {
      expect(verifySignedMessage(signed, { origin, message: '0xab', did })).toEqual({ did: account.did });
      expect(verifySignIn(await signIn(), { origin, nonce: 'n-1', now, did })).toEqual({ did: account.did });
    }
  });

  test.each([-300, -6, 0, 120, 600])("a sign-in verifies %i seconds after the signer's clock", async (lead) => {
    expect(verifySignIn(await signIn(), { origin, nonce: 'n-1', now: now + lead })).toEqual({ did: account.did });
  });

  test('the tolerance can be widened', async () => {
    for (const lead of [-900, 1200]) {
      const expected = { origin, nonce: 'n-1', now: now + lead, clockTolerance: 900 };
      expect(verifySignIn(await signIn(), expected).did).toBe(account.did);
    }
  });

  test.each([
    ['wrongSite', 'another site', { aud: 'https://other.example' }, {}],
    ['wrongSite', 'another site', { aud: null }, {}],
    ['wrongNonce', 'another nonce', {}, { nonce: 'n-2' }],
    ['noNonce', 'no nonce to check', { nonce: null }, { nonce: undefined }],
    ['expired', 'expired', {}, { now: now + 601 }],
    ['expired', 'expired', {}, { now: now + 301, clockTolerance: 0 }],
    ['notYetValid', 'not valid yet', {}, { now: now - 301 }],
    ['notYetValid', 'not valid yet', {}, { now: now - 6, clockTolerance: 5 }],
    ['malformed', 'no dates', { exp: null }, {}],
    ['expired', 'over five minutes old', { exp: `${now + 9999}` }, { now: now + 601 }],
    ['wrongKey', 'does not belong to the public key', { iss: stranger.toDid() }, {}],
    ['wrongSigner', 'than the one expected', {}, { did: stranger.toDid() }],
  ])('a sign-in is refused as %s: %s', async (code, cause, changes, expected) => {
    const result = await signIn(changes);
    expect(() => verifySignIn(result, { origin, nonce: 'n-1', now, ...expected })).toThrow(refused(code, cause));
  });

  test("a token does not sign in under another's DID", async () => {
    const result = { ...(await signIn()), did: stranger.toDid() };
    expect(() => verifySignIn(result, { origin, nonce: 'n-1', now })).toThrow('does not belong to the DID');
  });

  test('any changed field is an InputError with a code', async () => {
    const good = { ...signed, ...(await signIn()) };
    fc.assert(
      fc.property(fc.constantFrom('did', 'publicKey', 'proof'), fc.jsonValue(), (field, value) => {
        const result = { ...good, ...(field === 'proof' ? { token: value, signature: value } : { [field]: value }) };
        expect(() => verifySignIn(result, { origin, nonce: 'n-1', now })).toThrow(refused(expect.any(String), ''));
        expect(() => verifySignedMessage(result, { origin, message: '0xab' })).toThrow(refused(expect.any(String), ''));
      }),
    );
  });
});

test("a token does not sign in under another of its key's DIDs", async () => {
  const [issuer, sibling] = [walletOf('11', { role: 0 }), walletOf('11', { role: 3 })];
  expect(sibling.publicKey).toBe(issuer.publicKey);
  const token = await issuer.signJWT({ aud: origin, nonce: 'n-1' }, true, '1.1.0');
  const signInAs = (wallet) =>
    verifySignIn({ did: wallet.toDid(), publicKey: wallet.publicKey, token }, { origin, nonce: 'n-1' });
  expect(signInAs(issuer)).toEqual({ did: issuer.toDid() });
  expect(() => signInAs(sibling)).toThrow(refused('wrongSigner', 'issued by another DID'));
});

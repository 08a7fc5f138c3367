import { counterSign, create, stableStringify, verify } from '@arcblock/vc';
import { toBase58, toBase64 } from '@ocap/util';
import { fromRandom } from '@ocap/wallet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixedKey } from '../../../e2e/support/arcblock-keys.ts';
import { WalletError } from '../../common/errors.ts';
import { parseClaim } from './claims.ts';
import { matchesFilter, readCredential, verifyCredential } from './credential.ts';

const [issuer, holder, other] = [fromRandom(), fromRandom(), fromRandom()];
const issue = (fields = {}, wallet = issuer) =>
  create({ type: 'Pass', issuer: { wallet, name: 'Club' }, subject: { id: holder.address, level: 1 }, ...fields });
const check = (value, now) => verifyCredential(JSON.stringify(value), now);
const pass = await issue({ tag: 'gold', expirationDate: '2999-01-01T00:00:00Z' });

test('whatever @arcblock/vc issues verifies, and is kept in a form that it verifies', async () => {
  const types = fc.constantFrom('default', 'eth', { pk: 1, hash: 0 }, { hash: 5 }, { role: 1 });
  const statements = fc.dictionary(fc.string({ unit: 'grapheme' }), fc.jsonValue({ maxDepth: 3 }));
  await fc.assert(
    fc.asyncProperty(types, fc.nat(20), statements, async (type, number, stated) => {
      const wallet = fixedKey(type, number);
      const credential = check(await issue({ subject: { ...stated, id: holder.address } }, wallet));
      expect(credential).toMatchObject({ issuer: `did:abt:${wallet.address}`, subject: `did:abt:${holder.address}` });
      expect(readCredential(credential.json)).toEqual(credential);
      const vc = JSON.parse(credential.json);
      expect(await verify({ vc, ownerDid: holder.address, trustedIssuers: [wallet.address] })).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test('layout and a code fence do not matter', () => {
  const pasted = `\ufeff\`\`\`json\r\n${JSON.stringify(pass, null, '\t')}\r\n\`\`\`\n`;
  expect(verifyCredential(pasted)).toEqual(check(pass));
});

test.each(['set', 'chain'])('every proof of a counter-signed %s is checked', async (mode) => {
  const signed = await counterSign({ vc: pass, wallet: other, mode });
  expect(check(signed).issuer).toBe(`did:abt:${issuer.address}`);
  const [first, second] = signed.proof;
  expect(() => check({ ...signed, proof: [first, { ...second, jws: first.jws }] })).toThrow('forged or altered');
});

test('a credential that only someone else has signed is not from its issuer', async () => {
  const { proof: _, ...body } = pass;
  const jws = toBase64(await other.sign(stableStringify(body)));
  const proof = { signer: other.address, pk: toBase58(other.publicKey), jws };
  expect(() => check({ ...body, proof })).toThrow('not signed by the issuer');
});

test.each([
  ['forged or altered', { ...pass, credentialSubject: { ...pass.credentialSubject, level: 9 } }],
  ['forged or altered', { ...pass, extra: true }],
  ['does not belong', { ...pass, proof: { ...pass.proof, pk: toBase58(other.publicKey) } }],
  ['not base64', { ...pass, proof: { ...pass.proof, jws: '!' } }],
  ['has expired', pass, Date.UTC(3000, 0)],
  ['not valid yet', pass, 0],
  ['expirationDate is not a date', { ...pass, expirationDate: 'soon' }],
  ['not an ArcBlock credential: proof', { ...pass, proof: undefined }],
  ['not an ArcBlock credential: credentialSubject is missing', holder.toJSON()],
  ['subject cannot be read: This is not a did:abt', { ...pass, credentialSubject: { id: 'did:web:example.com' } }],
  ['limit of 64 KiB', { ...pass, picture: 'x'.repeat(70_000) }],
  ['limit of 32 levels', { ...pass, deep: JSON.parse(`${'['.repeat(99)}${']'.repeat(99)}`) }],
])('the error names the cause: %s (%#)', (cause, value, now) => {
  expect(() => check(value, now)).toThrow(cause);
});

test('a changed credential ends in a named error, unless the change is outside what is signed', () => {
  const text = JSON.stringify(pass);
  const changes = fc.oneof(
    fc.tuple(fc.nat(text.length), fc.string()).map(([at, put]) => text.slice(0, at) + put + text.slice(at + 1)),
    fc
      .tuple(fc.constantFrom(...Object.keys(pass)), fc.jsonValue())
      .map(([key, to]) => JSON.stringify({ ...pass, [key]: to })),
  );
  fc.assert(
    fc.property(changes, (changed) => {
      let json: string;
      try {
        ({ json } = verifyCredential(changed));
      } catch (error) {
        return void expect(error).toBeInstanceOf(WalletError);
      }
      expect({ ...JSON.parse(json), proof: null }).toEqual({ ...pass, proof: null });
    }),
    { numRuns: 300 },
  );
});

test.each([
  [true, {}],
  [true, { item: ['Other', 'Pass'], target: pass.id, tag: 'gold', ownerDid: [holder.address] }],
  [true, { trustedIssuers: [{ did: issuer.address, endpoint: 'https://app.example.com' }] }],
  [true, { filters: [{ type: ['Other'] }, { trustedIssuers: [issuer.address] }] }],
  [false, { filters: [{ type: ['Pass'], tag: 'silver' }] }],
  [false, { item: ['Other'] }],
  [false, { target: other.address }],
  [false, { ownerDid: [other.address] }],
  [false, { trustedIssuers: [other.address] }],
])("an app's conditions give %s (%#)", (isMatch, conditions) => {
  const { filters } = parseClaim({ type: 'verifiableCredential', ...conditions });
  expect(filters.some((filter) => matchesFilter(check(pass), filter))).toBe(isMatch);
});

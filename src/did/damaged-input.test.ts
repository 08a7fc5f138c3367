// Valid links, tokens, credentials and wallet files with parts of them changed. A token is signed after the change.
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, listLongTexts, mutatedJson, mutatedText } from '../../e2e/support/mutations.ts';
import { parsePastedDid } from './address.ts';
import { parseKeyText, toMultibase } from './bytes.ts';
import { parseClaim } from './connect/claims.ts';
import { verifyCredential } from './connect/credential.ts';
import { parseConnectLink } from './connect/link.ts';
import { readAppReply } from './connect/reply.ts';
import { walletFromSeed } from './derive.ts';
import { decodeJwt, toSortedJson, verifyJwt } from './jwt.ts';
import { readSecretKey } from './wallet-json.ts';

const NOW = 1_800_000_000;
const app = walletFromSeed(new Uint8Array(32).fill(1), '');
const appPk = toMultibase(app.publicKey);
const TIMES = { iat: `${NOW}`, nbf: `${NOW}`, exp: `${NOW + 300}` };
const signJwt = (body) => app.signJwt({ ...TIMES, ...body });
const TOKEN = signJwt({ nonce: 'n' });
const LINK = `https://abtwallet.io/i/?action=requestAuth&url=${encodeURIComponent('https://a.example/auth?_t_=1')}`;
const WALLET = JSON.stringify(app.toJSON());

const CLAIMS = [
  { type: 'authPrincipal', description: 'Sign in', targetType: { key: 'ed25519', hash: 'sha3', role: 'account' } },
  { type: 'authPrincipal', target: app.did, mfaCode: [1, 2] },
  { type: 'profile', items: ['fullName', 'email'] },
  { type: 'signature', typeUrl: 'mime:text/plain', origin: toMultibase(utf8ToBytes('I agree.')), method: 'sha3' },
  { type: 'verifiableCredential', filters: [{ type: ['Pass'], trustedIssuers: [app.did], ownerDid: [app.did] }] },
];
const STEP = {
  ...TIMES,
  iss: app.did,
  action: 'responseAuth',
  challenge: 'ab'.repeat(16),
  url: 'https://a.example/auth',
  appInfo: { name: 'Club', link: 'https://a.example' },
  requestedClaims: CLAIMS,
};
const certificate = signJwt({ agentDid: app.did, permissions: [{ claims: CLAIMS.map(({ type }) => type) }] });
const DELEGATED = { ...STEP, agentDid: app.did, verifiableClaims: [{ type: 'certificate', content: certificate }] };
const ENDING = {
  status: 'ok',
  successMessage: 'Done',
  nextWorkflow: LINK,
  response: { type: 'VerifiableCredential', data: {} },
};
const CREDENTIAL = {
  '@context': ['https://www.w3.org/2018/credentials/v1'],
  id: app.address,
  type: 'Pass',
  issuer: { id: app.address, pk: appPk, name: 'Club' },
  issuanceDate: '2020-01-01T00:00:00Z',
  expirationDate: '2999-01-01T00:00:00Z',
  credentialSubject: { id: app.address, level: 1 },
};

function readReply(body) {
  const reply = readAppReply({ appPk, agentPk: body.agentDid ? appPk : undefined, authInfo: signJwt(body) }, NOW);
  return reply.requests?.map(parseClaim) ?? reply;
}

function issue(credential) {
  const jws = base64urlnopad.encode(app.sign(utf8ToBytes(toSortedJson(credential))));
  return JSON.stringify({ ...credential, proof: { type: 'Ed25519Signature', jws } });
}

const TEXTS = [
  ['a link', LINK, parseConnectLink],
  ['a DID', app.did, parsePastedDid],
  ['a key', appPk, (text) => parseKeyText(text, 'The key')],
  ['a token', TOKEN, decodeJwt],
  ['a wallet file', WALLET, (text) => readSecretKey(text, app.type)],
  ['a credential', issue(CREDENTIAL), verifyCredential],
];

test.each([
  ...TEXTS.map(([name, text, read]) => [`the text of ${name}`, text, read, mutatedText]),
  ['a request', STEP, readReply, mutatedJson],
  ["an agent's request", DELEGATED, readReply, mutatedJson],
  ['a last reply', ENDING, readReply, mutatedJson],
  ['a credential', CREDENTIAL, (fields) => verifyCredential(issue(fields)), mutatedJson],
  ['a wallet', app.toJSON(), (fields) => readSecretKey(JSON.stringify(fields), app.type), mutatedJson],
])('damaged, %s gives a value or a refusal', (_, valid, read, mutated) => {
  expect(read(valid)).toBeDefined();
  return fc.assert(
    fc.asyncProperty(mutated(valid), async (damaged) => {
      const { refusal } = await assertValueOrRefusal(() => read(damaged));
      expect(refusal?.message ?? '').not.toContain(app.toJSON().sk.slice(2, 18));
    }),
  );
});

test('no changed token verifies', () =>
  fc.assert(
    fc.asyncProperty(mutatedText(TOKEN), async (token) => {
      const { value } = await assertValueOrRefusal(() => verifyJwt(token, app.publicKey, { now: NOW }));
      expect(value !== undefined).toBe(token === TOKEN);
    }),
  ));

test.each(TEXTS)('%s that runs on, or is nested without end, gives a value or a refusal', async (_, text, read) => {
  const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
  const inToken = `e30.${base64urlnopad.encode(utf8ToBytes(`{"a":${deep}}`))}.`;
  const long = listLongTexts(250_000).flatMap((filler) => [filler, text.slice(0, 40) + filler + text.slice(40)]);
  for (const each of [...long, deep, inToken, text.replace(/}$/, `,"type":${deep}}`)]) {
    expect((await assertValueOrRefusal(() => read(each))).refusal?.message.length ?? 0).toBeLessThan(400);
  }
});

import { sign } from '@arcblock/jwt';
import { toBase58 } from '@ocap/util';
import { fromRandom } from '@ocap/wallet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixedKey } from '../../../e2e/support/arcblock-keys.ts';
import { WalletError } from '../../common/errors.ts';
import { readAppReply } from './reply.ts';

const [app, agent, other, ethereum] = [fromRandom(), fromRandom(), fromRandom(), fixedKey('eth')];
const didOf = ({ address }) => `did:abt:${address}`;
const REQUEST = {
  action: 'responseAuth',
  challenge: 'AB'.repeat(16),
  url: 'https://app.example.com/auth?_t_=1',
  appInfo: { name: 'Club' },
  requestedClaims: [{ type: 'authPrincipal' }],
};
const jwt = (key, body, version = '1.1.0') => sign(key.address, key.secretKey, body, true, version);
const reply = async (body, key = app, version) => ({
  appPk: toBase58(key.publicKey),
  authInfo: await jwt(key, body, version),
});

async function delegated({ certifier = app, signer = agent, body = {}, ...certificate } = {}) {
  const permissions = [{ role: 'DIDSpaceAgent' }, { role: 'DIDConnectAgent', claims: ['authPrincipal'] }];
  const content = await jwt(certifier, { iss: didOf(app), agentDid: didOf(agent), permissions, ...certificate });
  const proof = { iss: didOf(app), agentDid: didOf(agent), verifiableClaims: [{ type: 'certificate', content }] };
  const authInfo = await jwt(signer, { ...REQUEST, ...proof, ...body });
  return { appPk: toBase58(app.publicKey), agentPk: toBase58(signer.publicKey), authInfo };
}

test("a certified agent's request is the app's", async () => {
  expect(readAppReply(await delegated())).toMatchObject({ type: 'step', appDid: didOf(app), agentDid: didOf(agent) });
});

test.each([
  [
    'forged or altered',
    async () => ({ ...(await reply(REQUEST)), authInfo: await jwt(other, { ...REQUEST, iss: didOf(app) }) }),
  ],
  ['forged or altered', () => reply({ status: 'ok' }, { ...app, secretKey: other.secretKey }, '1.0.0')],
  ['does not belong to its public key', () => reply({ ...REQUEST, iss: didOf(app) }, other)],
  ['has expired', () => reply({ ...REQUEST, exp: '1000' })],
  ['clocks is wrong', () => reply({ ...REQUEST, nbf: '99999999999' })],
  ['does not cover the body', () => reply(REQUEST, ethereum, '1.0.0')],
  ['challenge must be 32 hex digits', () => reply({ ...REQUEST, challenge: 'I owe the bearer 32 gold coins!!' })],
  ['requestedClaims must not be empty', () => reply({ ...REQUEST, requestedClaims: [] })],
  [
    'requestedClaims must have a length <=10',
    () => reply({ ...REQUEST, requestedClaims: Array(11).fill({ type: 'profile' }) }),
  ],
  ['limit of 32 levels', () => reply({ ...REQUEST, deep: JSON.parse(`${'['.repeat(99)}${']'.repeat(99)}`) })],
  ['limit of 1 MiB', () => ({ appPk: 'z', authInfo: 'a'.repeat(2 ** 21) })],
  ['authInfo is missing', () => ({ appPk: 'z' })],
  ['forged or altered', () => delegated({ certifier: other })],
  ['has expired', () => delegated({ exp: 1000 })],
  ['another agent', () => delegated({ agentDid: didOf(other) })],
  ['does not belong to the public key', () => delegated({ signer: other })],
  ['no certificate', () => delegated({ body: { verifiableClaims: [] } })],
  ['not allowed its agent to ask for "profile"', () => delegated({ body: { requestedClaims: [{ type: 'profile' }] } })],
  ['forged or altered', async () => ({ ...(await delegated()), agentPk: undefined })],
])('the error names the cause: %s (%#)', async (cause, make) => {
  const made = await make();
  expect(() => readAppReply(made)).toThrow(cause);
});

test("an Ethereum app's last reply is read though unsigned, and what would steer the browser is dropped", async () => {
  const steering = {
    nextUrl: 'https://x.example.com',
    cookies: { a: 'x.example.com' },
    storages: { a: 'x.example.com' },
  };
  const ending = readAppReply(await reply({ status: 'error', errorMessage: 'No', ...steering }, ethereum, '1.0.0'));
  expect(ending).toMatchObject({ type: 'ending', isError: true, message: 'No' });
  expect(JSON.stringify(ending)).not.toContain('x.example.com');
});

test('any reply, signed or not, ends in a value or a named error', async () => {
  const keys = fc.constantFrom(...Object.keys(REQUEST), 'iss', 'iat', 'exp', 'version', 'status', 'response');
  const signed = fc.tuple(keys, fc.jsonValue()).map(([key, value]) => reply({ ...REQUEST, [key]: value }));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(signed, fc.jsonValue(), fc.record({ appPk: fc.string(), authInfo: fc.string() })),
      async (made) => {
        const value = await made;
        try {
          expect(readAppReply(value).appDid).toBe(didOf(app));
        } catch (error) {
          expect(error).toBeInstanceOf(WalletError);
        }
      },
    ),
    { numRuns: 200 },
  );
});

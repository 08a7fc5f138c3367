import { afterAll, expect, test, vi } from 'vitest';
import * as kit from '../../src/dapp/index.ts';
import { toHex } from '../../src/did/bytes.ts';
import { walletFromRandom } from '../../src/did/index.ts';
import { startExample } from './server.ts';

const example = await startExample();
afterAll(() => example.close());

const user = walletFromRandom();

async function askForNonce() {
  const response = await fetch(`${example.url}/api/nonce`, { method: 'POST' });
  return { cookie: response.headers.get('set-cookie').split(';')[0], ...(await response.json()) };
}

async function signIn({ cookie, nonce, aud = example.url }) {
  const result = { did: user.did, publicKey: toHex(user.publicKey), token: user.signJwt({ aud, nonce }) };
  const request = { method: 'POST', headers: { cookie }, body: JSON.stringify(result) };
  const response = await fetch(`${example.url}/api/sign-in`, request);
  return { status: response.status, ...(await response.json()) };
}

test('a token signs in once', async () => {
  const visitor = await askForNonce();
  expect(await signIn(visitor)).toEqual({ status: 200, did: user.did });
  expect(await signIn(visitor)).toEqual({ status: 400, error: 'There is no nonce to check against.', code: 'noNonce' });
});

test("a token for another site or another browser's nonce is refused", async () => {
  const [first, second] = [await askForNonce(), await askForNonce()];
  expect((await signIn({ ...first, aud: 'https://other.example' })).error).toContain('another site');
  expect((await signIn({ ...second, nonce: first.nonce })).error).toContain('another nonce');
});

test("the server's own slip is logged, and not blamed on the visitor", async () => {
  const { verifySignIn } = kit;
  const slip = vi
    .spyOn(kit, 'verifySignIn')
    .mockImplementation((result, expected) => verifySignIn(result, { ...expected, now: Date.now() }));
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const answer = await signIn(await askForNonce()).finally(() => slip.mockRestore());
  expect(answer).toEqual({ status: 500, error: 'The server failed.' });
  expect(log).toHaveBeenCalledWith(expect.any(TypeError));
});

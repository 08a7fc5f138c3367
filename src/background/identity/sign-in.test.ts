import { expect, test } from 'vitest';
import { openPage } from '../../../e2e/support/site-worker.ts';
import { decodeJwt } from '../../did/jwt.ts';

test('a sign-in names its site and challenge, and lasts the five minutes that its review says', async () => {
  const page = openPage();
  const before = Math.floor(Date.now() / 1000);
  const { aud, nonce, iat, exp } = decodeJwt((await page.get('did_signIn', { nonce: 'a challenge' })).token).body;
  expect([aud, nonce, exp - iat]).toEqual([page.origin, 'a challenge', 300]);
  expect(Number(iat)).toBeGreaterThanOrEqual(before);
  expect(Number(iat)).toBeLessThanOrEqual(Date.now() / 1000);
});

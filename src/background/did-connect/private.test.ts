import { expect, test, vi } from 'vitest';
import { accept, open, startSite } from '../../../e2e/support/did-connect-worker.ts';
import { createWallet } from '../../keyring/new-wallet.ts';
import { PRIVATE } from '../../messages/sites.ts';
import { signingLog } from '../core/approvals/log.ts';
import { knownApps } from '../identity/apps.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('../../../e2e/support/fake-browser.ts');
  const nothing = async () => ({});
  return { default: { ...fakeBrowser, action: { setBadgeText: nothing }, windows: { create: nothing } } };
});
vi.mock('@noble/hashes/argon2.js', () => import('../../../e2e/support/quick-argon2.ts'));

test('a sign-in from a private window works, and is neither logged nor remembered', async () => {
  await createWallet('a long password');
  const site = await startSite();
  const session = await site.begin('login');
  await open(site.origin, session.link, PRIVATE);
  await accept();
  expect(await session.status()).toMatchObject({ status: 'succeed' });
  expect([await signingLog.read(), await knownApps.read()]).toEqual([[], []]);
});

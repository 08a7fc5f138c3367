import { expect, test, vi } from 'vitest';
import { PASSWORD, PHRASE } from '../../e2e/support/calls.ts';
import { readStatus } from './lock.ts';
import { importWallet } from './new-wallet.ts';
import { createMasterKey } from './vault/format.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../e2e/support/fake-browser.ts')).fakeBrowser,
}));
vi.mock('@noble/hashes/argon2.js', () => import('../../e2e/support/quick-argon2.ts'));

test('one password gives a new salt each time, so that no guess serves for two vaults', async () => {
  const [one, other] = [await createMasterKey(PASSWORD, 1), await createMasterKey(PASSWORD, 1)];
  expect(one.wrapping.kdf.salt).not.toBe(other.wrapping.kdf.salt);
});

test('the worker, and not only the form, wants 8 characters for a first password', async () => {
  const importWith = (password) => importWallet({ phrase: PHRASE, passphrase: '', ignoreChecksum: false, password });
  await expect(importWith('7 chars')).rejects.toThrow('at least 8 characters');
  expect(await readStatus()).toBe('empty');
  await importWith('8 chars!');
  expect(await readStatus()).toBe('unlocked');
});

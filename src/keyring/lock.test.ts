import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from '../../e2e/support/fake-browser.ts';
import { readStores, setStores } from '../../e2e/support/vault-stores.ts';
import { changePassword, lock, postponeLock, readStatus, unlock } from './lock.ts';
import { createWallet, importWallet } from './new-wallet.ts';
import { readWallet, revealPhrase } from './wallets.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../e2e/support/fake-browser.ts')).fakeBrowser,
}));

const PASSWORD = 'first password';
const MINUTE = 60_000;
const { session } = fakeBrowser.storage;

const { walletId, words } = await createWallet(PASSWORD);
const [original] = await readStores();
const { masterKey } = await session.get('masterKey');

beforeEach(async () => {
  await setStores(original, original);
  await session.set({ masterKey, unlockedSpan: { from: Date.now(), until: Date.now() + 15 * MINUTE } });
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('the lock', () => {
  const moveClock = (minutes) => vi.setSystemTime(Date.now() + minutes * MINUTE);

  test('closes after 15 minutes however often keys are used, and drops the key', async () => {
    await postponeLock();
    moveClock(14);
    await readWallet();
    moveClock(1);
    await expect(readWallet()).rejects.toMatchObject({ kind: 'locked' });
    expect([...session.items.keys()]).toEqual([]);
  });

  test('is put off by the user', async () => {
    moveClock(14);
    await postponeLock();
    moveClock(14);
    expect(await readStatus()).toBe('unlocked');
  });

  test('closes when the clock is set back', async () => {
    moveClock(-5);
    expect(await readStatus()).toBe('locked');
  });
});

test('a new password replaces both copies and the master key', async () => {
  await expect(changePassword(PASSWORD, 'short')).rejects.toThrow('at least 8 characters');
  await expect(changePassword('wrong', 'second password')).rejects.toMatchObject({ field: 'password' });
  await changePassword(PASSWORD, 'second password');
  const [first, second] = await readStores();
  expect(first).toEqual(second);
  for (const name of Object.keys(original)) expect(first[name].data).not.toEqual(original[name].data);
  expect(await session.get('masterKey')).not.toEqual({ masterKey });
  await lock();
  await expect(unlock(PASSWORD)).rejects.toThrow('not right');
  await unlock('second password');
  expect((await revealPhrase(walletId, 'second password')).words).toEqual(words);
});

test.each([
  ['word '.repeat(24), 'fails its checksum'],
  ['word '.repeat(23), 'this one has 23'],
  [`${'word '.repeat(11)}sekret`, /^Word 12 is not in the list of recovery words\.$/],
  [words.join(' ').toUpperCase(), 'already here, as "Wallet 1"'],
])('an import that is refused says why and stores nothing (%#)', async (phrase, message) => {
  await expect(importWallet({ phrase, passphrase: '', ignoreChecksum: false })).rejects.toThrow(message);
  expect(await readStores()).toEqual([original, original]);
});

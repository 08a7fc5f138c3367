import { openDB } from 'idb';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from '../../e2e/support/fake-browser.ts';
import { changePassword, lock, postponeLock, readStatus, unlock } from './lock.ts';
import { createWallet, importWallet } from './new-wallet.ts';
import { privateRecord } from './records.ts';
import { forgetContents } from './vault/contents.ts';
import { readRawCopies } from './vault/copies.ts';
import { listWallets, readWallet, revealPhrase } from './wallets.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../e2e/support/fake-browser.ts')).fakeBrowser,
}));

const PASSWORD = 'first password';
const MINUTE = 60_000;
const { local, session } = fakeBrowser.storage;
const notes = privateRecord('notes', []);

const { walletId, words } = await createWallet(PASSWORD);
const [original] = await readRawCopies();
const { masterKey } = await session.get('masterKey');
const database = await openDB('tessera-vault');

async function setCopies(inDatabase, inLocal) {
  await (inDatabase ? database.put('vault', inDatabase, 'vault') : database.clear('vault'));
  await (inLocal ? local.set({ vault: inLocal }) : local.remove('vault'));
  forgetContents();
}

beforeEach(async () => {
  await setCopies(original, original);
  await session.set({ masterKey, unlockedSpan: { from: Date.now(), until: Date.now() + 15 * MINUTE } });
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('the two copies', () => {
  const damaged = { ...original, data: { ...original.data, ciphertext: 'AAAA' } };

  test.each([
    ['the database is emptied', undefined, original],
    ['the database is damaged', damaged, original],
    ['storage.local is emptied', original, undefined],
    ['storage.local is damaged', original, 'x'],
  ])('one restores the other when %s', async (_, inDatabase, inLocal) => {
    await setCopies(inDatabase, inLocal);
    expect((await readWallet()).id).toBe(walletId);
    expect(await readRawCopies()).toEqual([original, original]);
  });

  test.each([
    ['damaged', damaged, 'x'],
    ['damaged', undefined, damaged],
    ['newer', { format: 2 }, original],
  ])('a %s vault is no first run, and nothing writes over it', async (status, inDatabase, inLocal) => {
    await setCopies(inDatabase, inLocal);
    expect(await readStatus()).toBe(status);
    await expect(unlock(PASSWORD)).rejects.toThrow(status);
    await expect(createWallet(PASSWORD)).rejects.toThrow('already holds');
    expect(await readRawCopies()).toEqual([inDatabase, inLocal]);
  });

  test('a store that fails to answer is not taken for an empty one', async () => {
    await setCopies(undefined, original);
    vi.spyOn(local, 'get').mockRejectedValue(new Error('disk'));
    expect(await readStatus()).toBe('damaged');
  });

  test('stopped between the two writes, the later one wins', async () => {
    await notes.update(() => ['kept']);
    const [later] = await readRawCopies();
    await setCopies(later, original);
    expect(await notes.read()).toEqual(['kept']);
    expect(await readRawCopies()).toEqual([later, later]);
  });
});

describe('a write', () => {
  test('that the database refuses changes nothing', async () => {
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
      throw new DOMException('full', 'QuotaExceededError');
    });
    await expect(notes.update(() => ['lost'])).rejects.toThrow('full');
    expect(await notes.read()).toEqual([]);
    expect(await readRawCopies()).toEqual([original, original]);
  });

  test('that storage.local refuses leaves no older copy there', async () => {
    vi.spyOn(local, 'set').mockRejectedValueOnce(new Error('full'));
    await notes.update(() => ['kept']);
    expect((await readRawCopies())[1]).toBeUndefined();
    expect(await notes.read()).toEqual(['kept']);
  });

  test('is not lost to others made at once', async () => {
    const adding = Array.from({ length: 20 }, (_, note) => notes.update((all) => [...all, note]));
    await Promise.all([createWallet(), createWallet(), ...adding]);
    forgetContents();
    expect((await listWallets()).wallets.map(({ name }) => name)).toEqual(['Wallet 1', 'Wallet 2', 'Wallet 3']);
    expect(await notes.read()).toHaveLength(20);
  });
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
  const [first, second] = await readRawCopies();
  expect(first).toEqual(second);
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
  expect(await readRawCopies()).toEqual([original, original]);
});

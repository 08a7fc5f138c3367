// The two copies, when either store is emptied, damaged or behind, or refuses calls.
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PASSWORD, PHRASE } from '../../../e2e/support/calls.ts';
import { fakeBrowser } from '../../../e2e/support/fake-browser.ts';
import {
  failing,
  mendStores,
  readStores,
  setStores,
  stopStopwatch,
  stopWorker,
  withDamage,
  writes,
} from '../../../e2e/support/vault-stores.ts';
import { createBackup } from '../backup.ts';
import { allowFreshStart, eraseVault } from '../erase.ts';
import { changePassword, lock, readStatus, setIdleMinutes, unlock } from '../lock.ts';
import { importWallet } from '../new-wallet.ts';
import { privateList, privateRecord } from '../records.ts';
import { watchTonAddress } from '../ton.ts';
import * as wallets from '../wallets.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../../e2e/support/fake-browser.ts')).fakeBrowser,
}));
vi.mock('@noble/hashes/argon2.js', () => import('../../../e2e/support/quick-argon2.ts'));

stopStopwatch();

const NEW_PASSWORD = 'second password';
const STORES = ['database', 'local'];
const { session } = fakeBrowser.storage;
const notes = privateRecord('notes', []);

const add = async (passphrase, password?) =>
  (await importWallet({ phrase: PHRASE, passphrase, ignoreChecksum: false, password })).walletId;
const listIds = async () => (await wallets.listWallets()).wallets.map(({ id }) => id);
const readHealth = async () => (await wallets.readWalletOrStatus()).health;
const reopen = (password = PASSWORD) => lock().then(() => unlock(password));
const otherThan = (store) => STORES.find((each) => each !== store);

async function expectAlike() {
  const [first, second] = await readStores();
  expect(first).toEqual(second);
  expect(await readHealth()).toEqual({ isStoreMissing: false });
}

const walletId = await add('', PASSWORD);
await notes.update(() => ['first']);
const [original] = await readStores();
const unlocked = await session.get();

async function startOver() {
  mendStores();
  await setStores(original, original);
  await session.set(unlocked);
}

beforeEach(startOver);
afterEach(() => void vi.useRealTimers());

describe('damage', () => {
  const damaged = withDamage(original);

  test.each([
    ['the database is emptied', {}, original],
    ['the database is damaged', damaged, original],
    ['storage.local is emptied', original, {}],
    ['storage.local is damaged', original, { vault: 'x' }],
    ['each has another part damaged', damaged, withDamage(original, 'record:notes')],
  ])('one copy restores the other when %s', async (_, inDatabase, inLocal) => {
    await setStores(inDatabase, inLocal);
    expect((await wallets.readWallet()).id).toBe(walletId);
    expect(await readStores()).toEqual([original, original]);
  });

  test('a record that one copy has damaged is mended when it is read', async () => {
    await setStores(withDamage(original, 'record:notes'), original);
    expect(await notes.read()).toEqual(['first']);
    expect(await readStores()).toEqual([original, original]);
  });

  test.each([
    ['damaged', damaged, { vault: 'x' }],
    ['damaged', {}, damaged],
    ['newer', { vault: { format: 3 } }, original],
  ])('a %s vault is no first run, and nothing writes over it', async (status, inDatabase, inLocal) => {
    await setStores(inDatabase, inLocal);
    expect(await readStatus()).toBe(status);
    await expect(unlock(PASSWORD)).rejects.toThrow(status);
    await expect(add('', PASSWORD)).rejects.toThrow('already holds');
    expect(await allowFreshStart()).toBe(false);
    expect(await readStores()).toEqual([inDatabase, inLocal]);
  });

  const withField = (name, value) => ({ ...original, vault: { ...original.vault, [name]: value } });

  test.each([
    ['only the checksums are wrong', withField('checksum', 'x'), withField('checksum', undefined)],
    ['one has lost its header and the other its data', withField('masterKey', original.vault.data), damaged],
  ])('the password opens and mends copies that seem damaged, when %s', async (_, inDatabase, inLocal) => {
    await lock();
    await setStores(inDatabase, inLocal);
    expect(await readStatus()).toBe('damaged');
    await expect(unlock('wrong')).rejects.toThrow('this password does not open it');
    await unlock(PASSWORD);
    expect(await notes.read()).toEqual(['first']);
    await lock();
    expect(await readStatus()).toBe('locked');
  });

  test('the keys open without any record, and the user hears of a record that is lost', async () => {
    const broken = ['labels', 'preferences', 'notes'].reduce(
      (items, name) => withDamage(items, `record:${name}`),
      original,
    );
    await setStores(broken, broken);
    await reopen();
    expect(await wallets.readWallet()).toMatchObject({
      id: walletId,
      name: 'Wallet 1',
      selected: { ton: expect.any(String) },
    });
    expect(await notes.read()).toEqual([]);
    await reopen();
    expect((await readHealth()).hasLostRecords).toBe(true);
    await wallets.dismissLoss();
    await reopen();
    expect((await readHealth()).hasLostRecords).toBe(false);
  });

  test('a record does not open under the name of another', async () => {
    const moved = { ...original, 'record:other': original['record:notes'] };
    await setStores(moved, moved);
    expect(await privateRecord('other', 'none').read()).toBe('none');
  });
});

describe.each(STORES)('when %s refuses every call', (store) => {
  test('everything works, and it is brought up to date once it answers', async () => {
    failing[store] = 'all';
    await reopen();
    await changePassword(PASSWORD, NEW_PASSWORD);
    expect(await readStatus()).toBe('unlocked');
    const second = await add('second');
    await notes.update((all) => [...all, 'second']);
    stopWorker();
    expect(await readHealth()).toEqual({ isStoreMissing: true });
    expect((await wallets.revealPhrase(second, NEW_PASSWORD)).passphrase).toBe('second');
    expect(await createBackup(NEW_PASSWORD, {})).toContain('ciphertext');

    await lock();
    mendStores();
    await expect(unlock(PASSWORD)).rejects.toThrow('not right');
    await unlock(NEW_PASSWORD);
    await expectAlike();
    failing[otherThan(store)] = 'all';
    await lock();
    await expect(unlock(PASSWORD)).rejects.toThrow('not right');
    await unlock(NEW_PASSWORD);
    expect([await listIds(), await notes.read()]).toEqual([
      [walletId, second],
      ['first', 'second'],
    ]);
  });

  test('a reset and a new wallet work, and the erased vault does not come back', async () => {
    failing[store] = 'all';
    await eraseVault();
    expect(await readStatus()).toBe('empty');
    const fresh = await add('fresh', NEW_PASSWORD);
    mendStores();
    await lock();
    await expect(unlock(PASSWORD)).rejects.toThrow('not right');
    await unlock(NEW_PASSWORD);
    expect([await listIds(), await notes.read()]).toEqual([[fresh], []]);
    await expectAlike();
  });

  test('it is not taken for empty, except on a new install', async () => {
    await setStores();
    failing[store] = 'all';
    expect(await readStatus()).toBe('damaged');
    await expect(add('', PASSWORD)).rejects.toThrow('already holds');
    expect(await allowFreshStart()).toBe(true);
    await add('', PASSWORD);
    expect(await readStatus()).toBe('unlocked');
  });
});

describe.each(STORES)('when %s is ahead and cannot be read', (store) => {
  let ahead: string;

  beforeEach(async () => {
    failing[otherThan(store)] = 'all';
    ahead = await add('ahead');
    await wallets.editWallet(ahead, { name: 'Ahead' });
    mendStores();
    failing[store] = 'reads';
    await reopen();
  });

  test('it is not written over, and no key of either copy is lost', async () => {
    expect(await listIds()).toEqual([walletId]);
    const behind = await add('behind');
    await changePassword(PASSWORD, NEW_PASSWORD);
    mendStores();
    await reopen(NEW_PASSWORD);
    expect(await listIds()).toEqual([walletId, behind, ahead]);
    expect((await wallets.readWallet(ahead)).name).toBe('Ahead');
    await expectAlike();
  });

  test('a wallet that was removed meanwhile stays removed', async () => {
    const behind = await add('behind');
    await wallets.removeWallet(walletId, PASSWORD);
    mendStores();
    expect(await readHealth()).toEqual({ isStoreMissing: false });
    expect(await listIds()).toEqual([behind, ahead]);
  });
});

describe('a write', () => {
  test('that both stores refuse says so, changes nothing, and works later', async () => {
    Object.assign(failing, { database: 'writes', local: 'writes' });
    await expect(add('lost')).rejects.toThrow('refused to store this, so nothing has changed');
    await expect(changePassword(PASSWORD, NEW_PASSWORD)).rejects.toThrow('nothing has changed');
    await expect(eraseVault()).rejects.toThrow('refused to erase');
    await unlock(PASSWORD);
    expect(await listIds()).toEqual([walletId]);
    expect(await readStores()).toEqual([original, original]);
    mendStores();
    await notes.update(() => ['kept']);
    await expectAlike();
  });

  test('that one store refuses is a success, with a notice until that store has it too', async () => {
    failing.local = 'writes';
    await notes.update(() => ['kept']);
    expect(await readHealth()).toEqual({ isStoreMissing: true });
    mendStores();
    expect(await readHealth()).toEqual({ isStoreMissing: false });
    await expectAlike();
  });

  test('that fails halfway through leaves none of itself in that store', async () => {
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, name) {
      if (name === 'record:labels') throw new DOMException('Full', 'QuotaExceededError');
      return put.call(this, value, name);
    });
    await add('second');
    expect((await readStores())[0]).toEqual(original);
  });

  test('of a new password leaves no copy with the old one where it cannot be stored', async () => {
    vi.spyOn(fakeBrowser.storage.local, 'set').mockRejectedValueOnce(new Error('Full'));
    await changePassword(PASSWORD, NEW_PASSWORD);
    expect((await readStores())[1]).toEqual({});
  });

  test('of a new password that reached one store ends the session of the old one', async () => {
    await changePassword(PASSWORD, NEW_PASSWORD);
    const [changed] = await readStores();
    await startOver();
    await setStores(changed, original);
    expect(await readStatus()).toBe('locked');
    expect(await readStores()).toEqual([changed, original]);
  });

  test('that reached one store wins, even if the clock was set back', async () => {
    vi.setSystemTime(Date.now() - 3_600_000);
    await reopen();
    await notes.update(() => ['kept']);
    const [later] = await readStores();
    await setStores(original, later);
    expect(await notes.read()).toEqual(['kept']);
    expect(await readStores()).toEqual([later, later]);
  });

  test('is not lost to others made at once', async () => {
    const adding = Array.from({ length: 20 }, (_, note) => notes.update((all) => [...all, note]));
    await Promise.all([add('2'), add('3'), ...adding]);
    stopWorker();
    expect((await wallets.listWallets()).wallets.map(({ name }) => name)).toEqual(['Wallet 1', 'Wallet 2', 'Wallet 3']);
    expect(await notes.read()).toHaveLength(21);
  });

  test('touches the keys only when a key changes', async () => {
    const second = await add('second');
    await watchTonAddress(second, `0:${'ab'.repeat(32)}`, 'Watched');
    const { accounts } = await wallets.readWallet(second);
    expect(writes.map((names) => names.includes('vault'))).toEqual([true, true]);
    writes.length = 0;
    await wallets.switchWallet(walletId);
    await wallets.selectAccount(accounts[0].id);
    await wallets.editWallet(second, { name: 'Other', isBackedUp: false });
    await setIdleMinutes(5);
    await notes.update(() => []);
    await reopen();
    expect(writes.flat().join().replaceAll('record:', '')).toBe('preferences,labels,labels,preferences,notes');
  });

  test('to a long list seldom rewrites it, and keeps its order and its limit', async () => {
    const list = privateList('list', 60, (one, other) => one % 1000 === other % 1000);
    for (let entry = 0; entry < 80; entry += 1) await list.add(entry);
    await list.add(1030);
    expect(writes.filter((names) => names.includes('record:list'))).toHaveLength(3);
    stopWorker();
    const rest = Array.from({ length: 60 }, (_, index) => 79 - index).filter((entry) => entry !== 30);
    expect(await list.read()).toEqual([1030, ...rest]);
  });
});

test('whichever store fails when, a key that was reported stored is there once both answer', async () => {
  const fault = fc.constantFrom(undefined, undefined, 'all', 'reads', 'writes');
  const step = fc.tuple(fc.constantFrom('add', 'add', 'remove', 'password', 'stop', 'reopen'), fault, fault);
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 12, size: 'max' }), async (steps) => {
      await startOver();
      const [kept, passwords] = [new Set<string>(), [PASSWORD]];
      // As a user would, who finds that the copy in reach has an earlier password.
      async function withPassword(use) {
        for (const password of passwords)
          if (
            await use(password).then(
              () => true,
              () => false,
            )
          )
            return true;
      }
      const listWatched = async () =>
        (await wallets.readWallet()).accounts.filter(({ source }) => source === 'watched');
      for (const [index, [action, database, local]] of steps.entries()) {
        Object.assign(failing, { database, local });
        const name = `name of step ${index}`;
        const actions = {
          add: () => watchTonAddress(walletId, name, name).then(() => kept.add(name)),
          async remove() {
            const [first] = await listWatched();
            if (first) await wallets.removeAccount(first.id).then(() => kept.delete(first.name));
          },
          password: async () => (await withPassword((old) => changePassword(old, name))) && passwords.unshift(name),
          stop: async () => stopWorker(),
          reopen: () => lock().then(() => withPassword(unlock)),
        };
        await actions[action]().catch((error) => expect(error.name).toBe('WalletError'));
      }
      mendStores();
      await reopen(passwords[0]);
      expect((await listWatched()).map(({ name }) => name)).toEqual(expect.arrayContaining([...kept]));
      await expectAlike();
    }),
    { numRuns: 100 },
  );
});

// It is last, since the rest that it causes goes by a clock of its own.
test('a store that is slow to refuse is left alone for a while, unless the other fails too', async () => {
  let lead = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => lead);
  const get = vi.spyOn(fakeBrowser.storage.local, 'get').mockImplementationOnce(async () => {
    lead += 1000;
    throw new Error('Refused');
  });
  for (let call = 0; call < 3; call += 1) expect(await readHealth()).toEqual({ isStoreMissing: true });
  expect(get).toHaveBeenCalledTimes(1);
  failing.database = 'all';
  await reopen();
  failing.database = undefined;
  lead += 30_000;
  expect(await readHealth()).toEqual({ isStoreMissing: false });
});

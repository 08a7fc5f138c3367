// From format 1, as the release stored it, to format 2.
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { PASSWORD } from '../../../e2e/support/calls.ts';
import {
  failing,
  mendStores,
  readStores,
  setStores,
  stopStopwatch,
  stopWorker,
  writes,
} from '../../../e2e/support/vault-stores.ts';
import { lock, readStatus, unlock } from '../lock.ts';
import { privateRecord } from '../records.ts';
import { editWallet, readWalletOrStatus } from '../wallets.ts';
import { readContents } from './contents.ts';
import { parseSealed, unseal, unwrapMasterKey } from './format.ts';
import { startSession } from './session.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../../e2e/support/fake-browser.ts')).fakeBrowser,
}));

stopStopwatch();

const released = JSON.parse(readFileSync('e2e/fixtures/format-1/stored.json', 'utf8')).local;
const key = await unwrapMasterKey(parseSealed(released.vault), PASSWORD);
const expected = await unseal(parseSealed(released.vault), key);

async function expectWhole() {
  const names = Object.keys(expected.records);
  const values = await Promise.all(names.map((name) => privateRecord(name, undefined).read()));
  const records = Object.fromEntries(names.map((name, index) => [name, values[index]]));
  expect({ ...(await readContents()), records }).toEqual(expected);
}

const readFormats = async () => (await readStores()).map(({ vault }) => vault?.format);

/** As after an unlocking, without its second of work. */
async function openFrom(inDatabase, inLocal) {
  await setStores(inDatabase, inLocal);
  await startSession(key, 15);
}

afterEach(mendStores);

test('the password opens it whole, and each store is migrated in one write', async () => {
  await setStores(released, released);
  expect(await readStatus()).toBe('locked');
  expect(await readFormats()).toEqual([1, 1]);
  await unlock(PASSWORD);
  expect([writes.length, await readFormats()]).toEqual([1, [2, 2]]);
  stopWorker();
  await expectWhole();
  const [{ vault }] = await readStores();
  expect(Object.keys(await unseal(parseSealed(vault), key))).toEqual(['wallets', 'removedIds', 'formerKeys']);
  await lock();
  await unlock(PASSWORD);
  await expectWhole();
  expect(writes).toHaveLength(1);
});

test.each([
  [{ database: 'writes', local: 'writes' }, [1, 1]],
  [{ local: 'writes' }, [2, 1]],
  [{ database: 'writes' }, [1, 2]],
  [{ local: 'all' }, [2, 1]],
  [{ database: 'all' }, [1, 2]],
])('cut short by %j it opens whole, and is finished later', async (faults, formats) => {
  await openFrom(released, released);
  Object.assign(failing, faults);
  await expectWhole();
  expect((await readWalletOrStatus()).health.isStoreMissing).toBe(true);
  mendStores();
  const halfway = await readStores();
  expect(await readFormats()).toEqual(formats);

  for (const copies of [halfway, [halfway[0], {}], [{}, halfway[1]]]) {
    await openFrom(...copies);
    await expectWhole();
    expect(await readFormats()).toEqual([2, 2]);
  }
});

test('a change made after one store was migrated outlasts the other, older copy', async () => {
  await openFrom(released, released);
  failing.local = 'all';
  await editWallet(expected.activeWalletId, { name: 'Renamed' });
  await privateRecord('tonContacts', []).update(() => []);
  mendStores();
  stopWorker();
  expect((await readWalletOrStatus()).wallet.name).toBe('Renamed');
  expect(await privateRecord('tonContacts', ['never stored']).read()).toEqual([]);
});

test('nothing replaces format 1 unless it opens again', async () => {
  await openFrom(released, released);
  vi.spyOn(crypto.subtle, 'encrypt').mockResolvedValueOnce(new ArrayBuffer(64));
  await expectWhole();
  expect(await readStores()).toEqual([released, released]);
});

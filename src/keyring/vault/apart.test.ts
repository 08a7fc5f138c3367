// What two copies that have grown apart must not lose, bring back or be opened with.
import { beforeEach, expect, test, vi } from 'vitest';
import { PASSWORD, PHRASE } from '../../../e2e/support/calls.ts';
import {
  failing,
  mendStores,
  readStores,
  setStores,
  stopStopwatch,
  withDamage,
} from '../../../e2e/support/vault-stores.ts';
import { allowFreshStart } from '../erase.ts';
import { changePassword, lock, unlock } from '../lock.ts';
import { importWallet } from '../new-wallet.ts';
import { privateRecord } from '../records.ts';
import { watchTonAddress } from '../ton.ts';
import { readWallet, readWalletOrStatus, removeAccount } from '../wallets.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../../e2e/support/fake-browser.ts')).fakeBrowser,
}));
vi.mock('@noble/hashes/argon2.js', () => import('../../../e2e/support/quick-argon2.ts'));

stopStopwatch();

const notes = privateRecord('notes', []);
const reopen = (password = PASSWORD) => lock().then(() => unlock(password));
const listWatched = async () => (await readWallet()).accounts.filter(({ source }) => source === 'watched');

const { walletId } = await importWallet({ phrase: PHRASE, passphrase: '', ignoreChecksum: false, password: PASSWORD });
const watch = (name) => watchTonAddress(walletId, `0:${name.repeat(64)}`, name);
await watch('a');
await notes.update(() => ['first']);
const [original] = await readStores();

async function startOver() {
  mendStores();
  await setStores(original, original);
  await reopen();
}

/** A copy that has seen `change`, and no other since the original. */
async function copyAfter(change) {
  await startOver();
  await change();
  return (await readStores())[0];
}

beforeEach(startOver);

test('an account that only the earlier copy has is kept, and one that the later copy removed stays removed', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const earlier = await copyAfter(() => watch('b'));
  vi.setSystemTime(Date.now() + 1000);
  const later = await copyAfter(async () => removeAccount((await listWatched())[0].id));
  vi.useRealTimers();
  await setStores(earlier, later);
  await reopen();
  expect((await listWatched()).map(({ name }) => name)).toEqual(['b']);
});

test('an old password is wrong, though one copy has missed the change', async () => {
  await setStores(original, await copyAfter(() => changePassword(PASSWORD, 'second password')));
  await expect(reopen()).rejects.toThrow('password is not right');
  await reopen('second password');
});

test('a damaged record is not given up while the other store does not answer', async () => {
  await setStores(withDamage(original, 'record:notes'), original);
  failing.local = 'all';
  await reopen();
  mendStores();
  await reopen();
  expect(await notes.read()).toEqual(['first']);
  expect((await readWalletOrStatus()).health.hasLostRecords).toBeFalsy();
});

test('a store that holds a vault is never marked as a fresh start', async () => {
  failing.local = 'all';
  expect(await allowFreshStart()).toBe(false);
  mendStores();
  expect(await readStores()).toEqual([original, original]);
});

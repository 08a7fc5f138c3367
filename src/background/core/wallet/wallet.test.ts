// Backups beside a wallet that is in use, and what removing a wallet takes with it.
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PASSWORD, PHRASE } from '../../../../e2e/support/calls.ts';
import {
  failing,
  mendStores,
  readStores,
  setStores,
  stopStopwatch,
  withDamage,
} from '../../../../e2e/support/vault-stores.ts';
import { privateRecord } from '../../../keyring/records.ts';
import { createMasterKey, seal } from '../../../keyring/vault/format.ts';
import { MAX_BACKUP_CHARACTERS } from '../../../messages/backup-size.ts';
import { FEATURES } from '../../features.ts';
import { signingLog } from '../approvals/log.ts';
import { useFeatures } from '../features/registry.ts';
import { CORE } from '../own-calls.ts';
import { answerUi } from '../routers/ui.ts';
import { saveGrant } from '../sites/grants.ts';
import { database, setting } from '../storage/database.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../../../e2e/support/fake-browser.ts')).fakeBrowser,
}));
vi.mock('@noble/hashes/argon2.js', () => import('../../../../e2e/support/quick-argon2.ts'));

useFeatures([CORE, ...FEATURES]);

stopStopwatch();

const OTHER_PHRASE = `${'abandon '.repeat(11)}about`;
const SITE = 'https://site.example';
const FRIEND = `0:${'ab'.repeat(32)}`;
const KEY_FILE = readFileSync('e2e/vectors/uledger/ukey/ed25519-mnemonic-only.ukey', 'utf8');
const password = PASSWORD;
const credentials = privateRecord('credentials', []);
const known = setting('uledgerKnown', []);

async function call(name, params = {}) {
  const { result, failure } = await answerUi({ name, params });
  if (failure) throw Object.assign(new Error(failure.message), failure);
  return result;
}

const save = () => call('wallet.exportBackup', { password });
const restore = (text, withPassword = password) => call('wallet.restoreBackup', { text, password: withPassword });
const listNames = async () => (await call('wallet.list')).wallets.map(({ name }) => name);
const saveContact = (name, address = FRIEND) => call('ton.saveContact', { networkId: 'ton-mainnet', name, address });
const listContacts = async () => (await privateRecord('tonContacts', []).read()).map(({ name }) => name);
const listActivity = async () => (await (await database()).getAll('activity')).map(({ id }) => id);

async function addSend(id, owner, status) {
  const entry = { id, walletId: owner, createdAt: 1, title: 'Send', summary: '1 GRAM', status };
  await (await database()).put('activity', entry);
  if (status === 'pending') await (await database()).put('outbox', { id });
}

/** Whose each thing is, of those that are kept for one wallet. */
async function listOwners() {
  const grants = (await call('sites.list')).flatMap((site) => Object.values(site.grants));
  const holders = (await credentials.read()).map(({ holder }) => holder);
  return [...grants, ...holders, ...(await known.read())].map((each) => each.walletId);
}

let walletId: string;
let keyId: string;

beforeEach(async () => {
  await call('wallet.reset');
  ({ walletId } = await call('wallet.import', { phrase: PHRASE, password }));
  await call('uledger.importFile', { text: KEY_FILE });
  keyId = (await call('wallet.state')).home.uledger.id;
  await saveGrant({ origin: SITE }, 'uledger', { walletId, accountId: keyId, address: 'a' });
  await credentials.update(() => [{ key: 'k', json: '{}', holder: { walletId } }]);
  await known.update(() => [{ walletId, kind: 'token', id: 'TILE' }]);
  await saveContact('Zoë');
  await signingLog.add({ summary: 'Signed', signedAt: 1 });
});

afterEach(mendStores);

describe('a backup, beside wallets that are here,', () => {
  test('brings back a wallet that was removed, and keeps the newer one and the password', async () => {
    const text = await save();
    const other = await call('wallet.import', { phrase: OTHER_PHRASE });
    await call('wallet.remove', { walletId, password });
    await call('wallet.rename', { ...other, name: 'Wallet 1' });
    await call('wallet.changePassword', { password, newPassword: 'a new password' });

    await expect(restore(text, 'a new password')).rejects.toMatchObject({ field: 'password' });
    expect(await restore(text)).toEqual({ added: { wallets: ['Wallet 1 (2)'], accounts: 0, entries: 3 } });
    await call('wallet.lock');
    await expect(restore(text)).rejects.toMatchObject({ kind: 'locked' });
    await call('wallet.unlock', { password: 'a new password' });
    expect(await listNames()).toEqual(['Wallet 1', 'Wallet 1 (2)']);
    expect((await call('wallet.list')).activeWalletId).toBe(other.walletId);
    expect(await listOwners()).toEqual([walletId, walletId, walletId]);
    expect(await restore(text)).toEqual({ added: { wallets: [], accounts: 0, entries: 0 } });
    expect(await signingLog.read()).toHaveLength(1);
  });

  test('knows a wallet by its phrase, and gives it the keys and credentials that it lacks', async () => {
    const text = await save();
    const exported = await call('uledger.exportFile', { accountId: keyId, password, contents: 'key' });
    const watchOnly = await call('uledger.exportFile', { accountId: keyId, password, contents: 'public' });
    await call('wallet.reset');
    const again = await call('wallet.import', { phrase: PHRASE, password });
    await call('uledger.importFile', watchOnly);
    const accountId = (await call('wallet.state')).home.uledger.id;

    expect((await restore(text)).added).toMatchObject({ wallets: [], accounts: 1 });
    const { wallets } = await call('wallet.list');
    expect(wallets.map(({ accounts }) => accounts.map(({ source }) => source))).toEqual([
      ['phrase', 'phrase', 'imported'],
    ]);
    expect(await call('uledger.exportFile', { accountId, password, contents: 'key' })).toEqual(exported);
    expect(await listOwners()).toEqual([again.walletId, again.walletId, again.walletId]);
    expect((await call('sites.list'))[0].grants.uledger.accountId).toBe(accountId);
    expect(await listContacts()).toEqual(['Zoë']);
  });

  test('changes no contact, network or choice, and reconnects no site that the user disconnected', async () => {
    const network = { chain: 'ton', name: 'Mine', urls: ['https://node.example'], isTestnet: false };
    for (const id of ['own', 'ton-mainnet']) await call('networks.save', { network: { ...network, id } });
    await call('networks.select', { id: 'own' });
    await call('sites.block', { origin: 'https://blocked.example' });
    const text = await save();
    for (const id of ['own', 'ton-mainnet']) await call('networks.remove', { id });
    for (const origin of [SITE, 'https://blocked.example']) await call('sites.revoke', { origin });
    await saveContact('Renamed');
    const { current } = await call('networks.list');

    await restore(text);
    expect(await listContacts()).toEqual(['Renamed']);
    expect(await call('networks.list')).toMatchObject({
      current,
      networks: expect.arrayContaining([{ ...network, id: 'own' }]),
    });
    expect(await call('sites.list')).toMatchObject([{ origin: 'https://blocked.example', isBlocked: true }]);
  });

  test('cannot take over an id, or add a wallet that would not open', async () => {
    const [{ accounts }] = (await call('wallet.list')).wallets;
    const wallet = {
      id: walletId,
      name: 'Theirs',
      phrase: { words: ['x'], passphrase: '' },
      accounts,
      secrets: {},
      selected: {},
    };
    const { key, wrapping } = await createMasterKey(password, 1);
    const fileOf = async (each) =>
      JSON.stringify(
        await seal({ vault: { wallets: [each], records: { labels: [{}], tonContacts: 'x' } } }, key, wrapping, 1),
      );

    await expect(restore(await fileOf({ ...wallet, accounts: [] }))).rejects.toThrow('not a Tessera backup');
    await restore(await fileOf(wallet));
    const { wallets } = await call('wallet.list');
    expect(new Set(wallets.flatMap((each) => [each, ...each.accounts]).map(({ id }) => id)).size).toBe(8);
    expect([await listNames(), await listContacts()]).toEqual([['Wallet 1', 'Theirs'], ['Zoë']]);
  });
});

describe('a file', () => {
  test('of the stored copies restores, whatever their checksums and whichever is damaged', async () => {
    const [items] = await readStores();
    const unchecked = { ...items, vault: { ...items.vault, checksum: 'wrong' } };
    await setStores(withDamage(items), withDamage(unchecked, 'record:tonContacts'));
    await call('wallet.lock');
    const text = await call('wallet.exportStoredCopies');
    await expect(restore(text)).rejects.toThrow('Reset it first');
    await call('wallet.reset');
    await expect(restore(text, 'wrong')).rejects.toThrow('this password does not open it');
    expect(await restore(text)).toEqual({ leftOut: 'notInFile' });
    expect((await call('wallet.revealPhrase', { walletId, password })).words.join(' ')).toBe(PHRASE);
    expect(await listContacts()).toEqual(['Zoë']);
  });

  test.each([
    ['{}', 'not a Tessera backup'],
    ['{"copies":[null,"unreadable"]}', 'not a Tessera backup'],
    ['{"copies":[{"format":3}]}', 'newer Tessera'],
    ['{"format":3}', 'newer Tessera'],
    ['{"format":', 'cut short'],
  ])('such as %s is refused by name', (text, cause) => expect(restore(text)).rejects.toThrow(cause));

  test('of a wallet with all the credentials that it may hold restores', async () => {
    const json = JSON.stringify({ text: '"'.repeat(128 * 1024 - 16) });
    await credentials.update(() => Array.from({ length: 50 }, (_, key) => ({ key, json, holder: { walletId } })));
    const text = await save();
    expect(text.length).toBeGreaterThan(32 * 2 ** 20);
    await call('wallet.reset');
    await restore(text);
    expect(await credentials.read()).toHaveLength(50);
    await expect(restore(' '.repeat(MAX_BACKUP_CHARACTERS + 1))).rejects.toMatchObject({ kind: 'limit' });
  });
});

describe('removing a wallet', () => {
  test('erases all that was kept for it alone, and lets its pending send finish', async () => {
    const other = (await call('wallet.import', { phrase: OTHER_PHRASE })).walletId;
    await known.update((all) => [...all, { walletId: other }]);
    for (const [id, owner, status] of [
      ['done', walletId, 'confirmed'],
      ['other', other, 'confirmed'],
      ['pending', walletId, 'pending'],
    ])
      await addSend(id, owner, status);
    expect(await call('wallet.pendingSends', { walletId })).toEqual([{ title: 'Send', summary: '1 GRAM' }]);
    expect(await call('wallet.pendingSends', { walletId: other })).toEqual([]);

    await call('wallet.remove', { walletId, password });
    expect([await listOwners(), await listActivity(), await listContacts()]).toEqual([
      [other],
      ['other', 'pending'],
      ['Zoë'],
    ]);
    await call('wallet.lock');
    expect(await call('wallet.pendingSends')).toEqual([{}]);
    await addSend('pending', walletId, 'confirmed');
    await call('wallet.unlock', { password });
    expect(await listActivity()).toEqual(['other']);
  });

  test('is not suspected while a store that may hold it does not answer', async () => {
    failing.local = 'all';
    const other = (await call('wallet.import', { phrase: OTHER_PHRASE })).walletId;
    await addSend('other', other, 'confirmed');
    mendStores();
    const [ahead, behind] = await readStores();
    await setStores(behind, ahead);
    failing.local = 'all';
    await call('wallet.unlock', { password });
    expect(await listActivity()).toEqual(['other']);
  });
});

test('with no database, keys, backups and a reset are in reach, and the old grants go once it answers', async () => {
  const whole = await save();
  failing.database = 'all';
  await call('wallet.unlock', { password });
  expect((await call('wallet.state')).home).toMatchObject({ wallet: { id: walletId }, trouble: 'noDatabase' });
  expect((await call('uledger.exportFile', { accountId: keyId, password, contents: 'key' })).text).toContain('{');
  const text = await save();
  await call('wallet.reset');
  expect(await call('wallet.state')).toEqual({ status: 'empty', trouble: 'oneCopy' });
  expect(await restore(whole)).toEqual({ leftOut: 'notStored' });
  await call('wallet.reset');
  await call('wallet.import', { phrase: OTHER_PHRASE, password });

  mendStores();
  await call('wallet.unlock', { password });
  expect(await listOwners()).toEqual([]);
  expect(await restore(text)).toMatchObject({ added: { wallets: ['Wallet 1 (2)'] }, leftOut: 'notInFile' });
});

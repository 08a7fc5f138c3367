// A store that refuses every call, as one does when the browser cannot open its files.
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { saveWith } from '../../support/files.ts';
import { inspect } from '../../support/inspect.ts';
import { ask } from '../../support/site.ts';
import { chromiumOnly, expect, PASSWORD, PHRASE, test } from '../../support/test.ts';

const NEW_PASSWORD = 'another password';
const OWN_FOLDERS = chromiumOnly('Firefox keeps both stores in one place, so they cannot be broken one at a time');

/** Restarts the browser with a plain file in the place of that folder. Gives a way to put the folder back. */
async function breakFolder(wallet, name) {
  const path = join(wallet.browser.profile, 'Default', name);
  await wallet.restart({
    async meanwhile() {
      renameSync(path, `${path}.aside`);
      writeFileSync(path, '');
    },
  });
  return () =>
    wallet.restart({
      async meanwhile() {
        rmSync(path, { recursive: true });
        renameSync(`${path}.aside`, path);
      },
    });
}

async function unlock(wallet, password) {
  const popup = await wallet.popup();
  await popup.getByLabel('Password').fill(password);
  await popup.getByRole('button', { name: 'Unlock' }).click();
  return popup;
}

async function resetAndCreate(wallet, popup) {
  await popup.getByRole('button', { name: 'Settings' }).click();
  await popup.getByRole('button', { name: 'Reset Tessera' }).click();
  await popup.getByLabel('Type "erase" to confirm').fill('erase');
  await popup.getByRole('button', { name: 'Erase everything' }).click();
  await expect(popup.getByText('There is no wallet here yet')).toBeVisible();
  const tab = await wallet.tab();
  await expect(tab.getByText('can keep only one copy of your keys')).toBeVisible();
  await inspect(tab, 'welcome-one-store');
  return wallet.call('wallet.create', { password: PASSWORD });
}

test('without storage.local everything works, and home says so', OWN_FOLDERS, async ({ inNewBrowser, serveSite }) => {
  const wallet = await inNewBrowser();
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  const mend = await breakFolder(wallet, `Local Extension Settings/${new URL(wallet.origin).host}`);
  await expect(wallet.control.evaluate(() => chrome.storage.local.get())).rejects.toThrow();

  const popup = await unlock(wallet, PASSWORD);
  const notice = popup.getByRole('button', { name: 'Only one copy of your keys' });
  await expect(notice).toBeVisible();
  await inspect(popup, 'home-one-copy');
  await notice.click();
  await expect(popup.getByText('one of them is not working')).toBeVisible();
  await inspect(popup, 'one-copy');
  await wallet.call('wallet.changePassword', { password: PASSWORD, newPassword: NEW_PASSWORD });
  expect((await wallet.call('wallet.create')).words).toHaveLength(24);
  const asking = ask(await wallet.site(await serveSite()), 'did_connect');
  await wallet.approve();
  expect((await asking).result.did).toMatch(/^did:abt:/);

  await popup.reload();
  const { walletId } = await resetAndCreate(wallet, popup);
  await mend();
  await wallet.call('wallet.unlock', { password: PASSWORD });
  expect(await wallet.home()).toMatchObject({ wallet: { id: walletId } });
  expect((await wallet.home()).trouble).toBeUndefined();
});

test('without IndexedDB the phrase, keys, a backup and a reset are in reach', OWN_FOLDERS, async ({ inNewBrowser }) => {
  const wallet = await inNewBrowser();
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  await breakFolder(wallet, 'IndexedDB');

  const popup = await unlock(wallet, PASSWORD);
  await expect(popup.getByRole('heading', { name: 'Storage is not working' })).toBeVisible();
  await inspect(popup, 'no-database');
  await popup.getByRole('button', { name: 'Show recovery phrase' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.getByRole('listitem')).toHaveText(PHRASE.split(' '));
  await popup.getByRole('button', { name: 'Done' }).click();

  const saved = [];
  for (const [item, screen, action] of [
    ['Save a backup file', 'backup', 'Save backup'],
    ['Export a ULedger key', 'uledger-export', 'Export'],
  ]) {
    await popup.getByRole('button', { name: item }).click();
    const tab = await wallet.find(`#${screen}`);
    await tab.getByLabel('Password').fill(PASSWORD);
    saved.push((await saveWith(tab.getByRole('button', { name: action, exact: true }))).text);
  }
  expect(saved[1]).toContain((await wallet.home()).uledger.publicKey);
  const [{ identity }] = (await wallet.call('identity.list')).shared;
  expect((await wallet.call('identity.export', { did: identity.did, password: PASSWORD })).json).toContain(
    identity.address,
  );

  await resetAndCreate(wallet, popup);
  const { added } = await wallet.call('wallet.restoreBackup', { text: saved[0], password: PASSWORD });
  expect(added.wallets).toHaveLength(1);
});

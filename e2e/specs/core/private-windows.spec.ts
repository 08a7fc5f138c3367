// Private windows and containers, in the browser whose driver can reach them.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from '../../support/inspect.ts';
import { ask } from '../../support/site.ts';
import { expect, firefoxOnly, PASSWORD, PHRASE, test } from '../../support/test.ts';

const REASON = firefoxOnly('Only Firefox has containers, and opens a page of an extension in a private window');

/** What "Run in Private Windows: Allow" does. */
async function allowPrivateWindows(wallet) {
  await wallet.browser.inBrowser(async () => {
    const { ExtensionPermissions } = ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs');
    const allowed = { permissions: ['internal:privateBrowsingAllowed'], origins: [] };
    await ExtensionPermissions.add('tessera@wallet.tessera', allowed);
  });
  await wallet.update();
}

async function unlockIn(popup) {
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Unlock' }).click();
}

test(
  'a private window follows the wallet, and it and a container know no outside connection',
  REASON,
  async ({ inNewBrowser, serveSite }) => {
    const wallet = await inNewBrowser();
    await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
    await allowPrivateWindows(wallet);
    const url = await serveSite();
    const windowId = await wallet.control.evaluate(
      async (urls) => (await chrome.windows.create({ url: urls, incognito: true })).id,
      [`${url}/private`, '/src/ui/popup.html#private'],
    );
    const popup = await wallet.find('popup.html#private');
    expect(await popup.evaluate(() => chrome.extension.inIncognitoContext)).toBe(true);
    await popup.bringToFront();
    await unlockIn(popup);
    await expect(popup.getByRole('heading', { name: 'Wallet 1' })).toBeVisible();

    const outside = await wallet.site(url);
    const connecting = ask(outside, 'did_connect');
    expect(await wallet.approve()).not.toContain('private window');
    const connection = { did: (await connecting).result };

    await wallet.browser.inBrowser((address) => {
      gBrowser.addTrustedTab(address, { userContextId: 1 });
    }, `${url}/container`);
    const askInContainer = () =>
      wallet.inContentScript({ url: () => `${url}/container` }, async () => {
        const page = window.wrappedJSObject;
        return JSON.stringify(await page.tessera.request(page.JSON.parse('{"method":"wallet_getConnection"}')));
      });
    await expect(async () => expect(await askInContainer()).toBe('{}')).toPass();

    const inside = await wallet.find('/private');
    expect(await ask(inside, 'wallet_getConnection')).toEqual({ result: {} });
    const again = ask(inside, 'did_connect');
    await inspect(await wallet.approval(), 'connect-private');
    expect(await wallet.approve()).toContain('open in a private window');
    await again;
    expect(await ask(inside, 'wallet_getConnection')).toEqual({ result: connection });

    const sites = await wallet.popup();
    await sites.getByRole('button', { name: 'Sites' }).click();
    await expect(sites.getByText('In private windows')).toBeVisible();
    await inspect(sites, 'sites-private');
    await wallet.control.evaluate((id) => chrome.windows.remove(id), windowId);
    await expect(sites.getByText('In private windows')).toBeHidden();
    expect(await ask(outside, 'wallet_getConnection')).toEqual({ result: connection });
  },
);

test('set never to remember history, Firefox still opens and makes a wallet', REASON, async ({ inNewBrowser }) => {
  const wallet = await inNewBrowser();
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  await allowPrivateWindows(wallet);
  const setting = 'user_pref("browser.privatebrowsing.autostart", true);\n';
  await wallet.restart({ meanwhile: async () => appendFileSync(join(wallet.browser.profile, 'prefs.js'), setting) });

  const popup = await wallet.popup();
  await unlockIn(popup);
  await expect(popup.getByText('"Never remember history"')).toBeVisible();
  await inspect(popup, 'no-database');
  await popup.getByRole('button', { name: 'Show recovery phrase' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.getByRole('listitem')).toHaveText(PHRASE.split(' '));

  await wallet.control.evaluate(() => chrome.storage.local.clear());
  await wallet.restart();
  await expect((await wallet.find('tab.html')).getByText('"Never remember history"')).toBeVisible();
  expect((await wallet.call('wallet.create', { password: PASSWORD })).words).toHaveLength(24);
});

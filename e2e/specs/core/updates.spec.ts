// An update and a start of the browser, with a send under way.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { zipOf } from '../../bench/sizes.ts';
import { startBrowser } from '../../support/browser.ts';
import { CONTROL_PATH, callsThrough } from '../../support/calls.ts';
import { openPayments } from '../../support/payments.ts';
import { chromiumOnly, expect, PASSWORD, PHRASE, test } from '../../support/test.ts';

const STUCK = [{ kind: 'down', match: 'POST' }];
const ID = 'tessera@wallet.tessera';

/** The courier tries once a second, so this outlasts several looks at whether an update may go ahead. */
async function outlastRetries(uledger): Promise<void> {
  const count = () => uledger.calls.filter(({ method }) => method === 'POST').length;
  const before = count();
  await expect.poll(count).toBeGreaterThan(before + 5);
}

function packAs(version: string): string {
  const files = unzipSync(readFileSync(zipOf('firefox')));
  const manifest = { ...JSON.parse(Buffer.from(files['manifest.json']).toString()), version };
  const path = test.info().outputPath(`${version}.xpi`);
  writeFileSync(path, zipSync({ ...files, 'manifest.json': strToU8(JSON.stringify(manifest)) }));
  return path;
}

/** Runs in Firefox. Unlike the driver's temporary install, this one outlasts the browser and is updated as a store's is. */
async function installForGood(path: string): Promise<void> {
  const { AddonManager } = ChromeUtils.importESModule('resource://gre/modules/AddonManager.sys.mjs');
  const install = await AddonManager.getInstallForFile(await IOUtils.getFile(path));
  await new Promise((resolve, reject) => {
    const onInstallFailed = () => reject(new Error(`Firefox refused the add-on with error ${install.error}.`));
    install.addListener({ onInstallEnded: resolve, onInstallPostponed: resolve, onInstallFailed });
    install.install().catch(onInstallFailed);
  });
}

test(
  'Firefox holds an update back during a send, and resumes a send when it starts',
  chromiumOnly('It starts a Firefox of its own, so once is enough'),
  async ({ ton, uledger }) => {
    const browser = await startBrowser('firefox');
    const readPolicy = () =>
      browser.inBrowser((id) => {
        const policy = WebExtensionPolicy.getByID(id);
        return { version: policy?.extension?.version, host: policy?.mozExtensionHostname };
      }, ID);
    let control: Page;
    async function openControl(version: string): Promise<void> {
      await expect.poll(readPolicy).toMatchObject({ version });
      control = await browser.context.newPage();
      await control.goto(`moz-extension://${(await readPolicy()).host}${CONTROL_PATH}`);
    }
    const wallet = callsThrough(() => control);

    try {
      test.skip(
        await browser.inBrowser(() => AppConstants.MOZ_REQUIRE_SIGNING),
        'This Firefox installs only signed add-ons for good',
      );
      await browser.inBrowser(installForGood, packAs('1.0'));
      await openControl('1.0');
      const findSetUp = () => browser.context.pages().find((page) => page.url().includes('tab.html'));
      await expect.poll(findSetUp).toBeDefined();
      await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
      await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
      const payments = await openPayments({ wallet, ton, uledger });
      await findSetUp().close();

      uledger.setFaults(STUCK);
      await wallet.confirm(await payments.ask('uledger', 'before the update'));
      await browser.inBrowser(installForGood, packAs('2.0'));
      await outlastRetries(uledger);
      expect(await readPolicy()).toMatchObject({ version: '1.0' });
      uledger.setFaults([]);
      await openControl('2.0');
      expect(payments.carriedOut()).toEqual(['<before the update>']);

      await wallet.call('wallet.unlock', { password: PASSWORD });
      uledger.setFaults(STUCK);
      await wallet.confirm(await payments.ask('uledger', 'before the restart'));
      // No page of the extension is opened after this, so only the browser's start can wake it.
      await browser.restart({ meanwhile: async () => uledger.setFaults([]) });
      await expect.poll(payments.carriedOut).toContain('<before the restart>');
    } finally {
      await browser.close();
    }
  },
);

test(
  'an update waits for the set-up tab and for a send',
  chromiumOnly('The test above has Firefox offer a real update'),
  async ({ wallet, ton, uledger }) => {
    const payments = await openPayments({ wallet, ton, uledger });
    const tab = await wallet.tab();
    // Only a store can offer Chromium an update.
    await wallet.inWorker(() => {
      const { getContexts } = chrome.runtime;
      globalThis.seen = { looks: 0, reloads: 0 };
      chrome.runtime.getContexts = (filter) => ++seen.looks && getContexts(filter);
      chrome.runtime.reload = () => ++seen.reloads;
      chrome.runtime.onUpdateAvailable.dispatch({ version: '2.0' });
    });
    const readSeen = () => wallet.inWorker(() => seen);
    await expect.poll(async () => (await readSeen()).looks).toBeGreaterThan(2);
    uledger.setFaults(STUCK);
    await wallet.confirm(await payments.ask('uledger', 'held'));
    await tab.close();
    await outlastRetries(uledger);
    expect(await readSeen()).toMatchObject({ reloads: 0 });
    uledger.setFaults([]);
    await expect.poll(readSeen).toMatchObject({ reloads: 1 });
    expect(payments.carriedOut()).toEqual(['<held>']);
  },
);

// The fixtures of the browser tests. Each test gets a wallet with nothing left from another, and nodes of its own.
import { test as base } from '@playwright/test';
import { startDidConnectApp } from '../devnet/did-connect/app.ts';
import { serve } from '../devnet/server.ts';
import { startTonNode } from '../devnet/ton/node.ts';
import { startUledgerNode } from '../devnet/uledger/node.ts';
import { startExample } from '../example/server.ts';
import { startBrowser } from './browser.ts';
import { PASSWORD, PHRASE } from './calls.ts';
import { copyStores, eraseStores, restoreStores } from './stores.ts';
import { installWallet } from './wallet.ts';

export { expect } from '@playwright/test';
export { PASSWORD, PHRASE } from './calls.ts';

const BLANK_PAGE = { headers: { 'content-type': 'text/html' }, body: '<!doctype html><title>Site</title><p>A site' };

/** The details of a test that Firefox cannot run: `test(title, chromiumOnly('why'), body)`. */
export const chromiumOnly = (reason: string) => ({
  tag: '@chromium',
  annotation: { type: 'Chromium only', description: reason },
});

export const firefoxOnly = (reason: string) => ({
  tag: '@firefox',
  annotation: { type: 'Firefox only', description: reason },
});

async function lend(resource, use) {
  await use(resource);
  await resource.close();
}

/** Lends `start` itself, and afterwards closes all that it started. */
async function lendMany(start, use) {
  const started = [];
  await use(async (...args) => {
    started.push(await start(...args));
    return started.at(-1);
  });
  await Promise.all(started.map((each) => each.close()));
}

// biome-ignore-start lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
export const test = base.extend({
  ton: async ({}, use) => lend(await startTonNode(), use),
  uledger: async ({}, use) => lend(await startUledgerNode(), use),
  example: async ({}, use) => lend(await startExample(), use),

  /** `startApp()` starts an app on ArcBlock's server. */
  startApp: ({}, use) => lendMany(startDidConnectApp, use),

  /** `serveSite()` starts a site of a new origin and gives its address. Without a handler, every page is blank. */
  serveSite: ({}, use) =>
    lendMany(
      (handle) => serve(0, async (call) => (await handle?.(call)) ?? BLANK_PAGE),
      (start) => use(async (handle) => (await start(handle)).url),
    ),

  /** Tests take turns in one browser, since a start costs more than most tests. After a failure it is a new one. */
  sharedInstall: [
    async ({ browserName }, use) => {
      const wallet = await installWallet(await startBrowser(browserName));
      await (await wallet.find('tab.html')).close();
      await use(wallet);
      await wallet.browser.close();
    },
    { scope: 'worker' },
  ],

  /** Tessera with nothing stored and no page open. */
  async emptyWallet({ sharedInstall: wallet }, use) {
    await use(wallet);
    const { context } = wallet.browser;
    // The browser's first page stays too.
    const opened = context.pages().filter((page, index) => index > 0 && page !== wallet.control);
    await Promise.all([...opened.map((page) => page.close()), context.clearCookies()]);
    // Twice, since a worker in the middle of a send may write again before it is stopped.
    for (let round = 0; round < 2; round += 1) {
      await wallet.control.evaluate(eraseStores);
      await wallet.stopWorker();
    }
  },

  /** A wallet that holds `PHRASE`, is unlocked, and uses `ton` and `uledger`. It has no coins yet. */
  async wallet({ emptyWallet: wallet, ton, uledger }, use) {
    if (await wallet.control.evaluate(restoreStores)) await wallet.call('wallet.postponeLock');
    else {
      await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
      await wallet.control.evaluate(copyStores);
    }
    await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
    await use(wallet);
  },

  /** `inNewBrowser()` gives Tessera just installed, with its set-up tab open, in a browser and profile of its own. */
  inNewBrowser: ({ browserName }, use) =>
    lendMany(startBrowser, (start) =>
      use(async ({ name = browserName, build, locale } = {}) => installWallet(await start(name, locale), build)),
    ),
});
// biome-ignore-end lint/correctness/noEmptyPattern: as above

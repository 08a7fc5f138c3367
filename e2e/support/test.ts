// The fixtures of the browser tests. Each test gets a browser, a profile and nodes of its own.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, inject } from 'vitest';
import { serve } from '../devnet/server.ts';
import { startTonNode } from '../devnet/ton/node.ts';
import { startUledgerNode } from '../devnet/uledger/node.ts';
import { startExample } from '../example/server.ts';
import { PASSWORD, PHRASE, startWallet } from './wallet.ts';

export { expect } from 'vitest';
export { until } from './until.ts';
export { PASSWORD, PHRASE } from './wallet.ts';

const BLANK_PAGE = { headers: { 'content-type': 'text/html' }, body: '<!doctype html><title>Site</title><p>A site' };

async function lend(resource, use) {
  await use(resource);
  await resource.close();
}

const withFixtures = base.extend({
  ton: async ({ task: _ }, use) => lend(await startTonNode(), use),
  uledger: async ({ task: _ }, use) => lend(await startUledgerNode(), use),
  example: async ({ task: _ }, use) => lend(await startExample(), use),

  /** `serveSite()` starts a site of a new origin and gives its address. Without a handler, every page is blank. */
  async serveSite({ task: _ }, use) {
    const servers = [];
    await use(async (handle) => {
      servers.push(await serve(0, async (call) => (await handle?.(call)) ?? BLANK_PAGE));
      return servers.at(-1).url;
    });
    await Promise.all(servers.map((server) => server.close()));
  },

  /** `newBrowser()` starts a browser in which Tessera has just been installed. */
  async newBrowser({ task: _ }, use) {
    const started = [];
    await use(async (options) => {
      const profile = await mkdtemp(join(tmpdir(), 'tessera-'));
      started.push(await startWallet({ name: inject('browser'), profile, ...options }));
      return started.at(-1);
    });
    for (const { close, profile } of started) {
      await close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  },

  /** A browser whose wallet holds `PHRASE`, is unlocked, and uses `ton` and `uledger`. It has no coins yet. */
  async wallet({ newBrowser, ton, uledger }, use) {
    const wallet = await newBrowser();
    await (await wallet.find('tab.html')).close();
    await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
    await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
    await use(wallet);
  },
});

/** A test that runs in Chromium and in Firefox. */
export const testBoth = withFixtures;

/** A test that runs in Chromium. */
export const test = inject('browser') === 'chromium' ? withFixtures : () => undefined;

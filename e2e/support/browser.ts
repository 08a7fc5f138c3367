// A browser that Playwright drives, with a profile of its own.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext, Page } from '@playwright/test';
import { findBrowser } from '../../scripts/browsers.js';
import { launchChromium } from './chromium.ts';
import { launchFirefox } from './firefox.ts';
import type { Relay } from './firefox-relay.ts';

export type BrowserName = 'chromium' | 'firefox';

/** What the two browsers each do in their own way. `control` is any page of the extension. */
export interface Launched {
  context: BrowserContext;
  /** Playwright makes the browser the leader of its own process group. */
  pid: number;
  /** Gives the extension's origin. */
  install(folder: string): Promise<string>;
  uninstall(origin: string): Promise<unknown>;

  stopWorker(control: Page): Promise<void>;
  evaluateInWorker(control: Page, expression: string): Promise<unknown>;
  evaluateInContentScript(site: Page, expression: string): Promise<unknown>;
  /** Firefox's alone. */
  inBrowser?: Relay['inBrowser'];
}

export type Browser = Awaited<ReturnType<typeof startBrowser>>;

export async function startBrowser(name: BrowserName, locale?: string) {
  const executable = await findBrowser(name);
  if (!executable) throw new Error(`No ${name} was found. "npm test" installs it.`);
  const profile = await mkdtemp(join(tmpdir(), 'tessera-'));
  const launch = (): Promise<Launched> =>
    (name === 'firefox' ? launchFirefox : launchChromium)(executable, profile, locale);

  const browser = {
    name,
    profile,

    ...(await launch()),

    /** Quits or kills the browser, runs `meanwhile`, and starts it again with the same profile. */
    async restart({ isKilled = false, meanwhile = async () => {} } = {}) {
      if (isKilled) await Promise.all([browser.context.waitForEvent('close'), process.kill(-browser.pid, 'SIGKILL')]);
      else await browser.context.close();
      await meanwhile();
      Object.assign(browser, await launch());
    },

    async close() {
      await browser.context.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  return browser;
}

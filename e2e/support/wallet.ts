// Tessera in a browser: its pages, its worker, and the answer to a waiting request.
import { resolve } from 'node:path';
import { expect, type Page } from '@playwright/test';
import type { Browser, BrowserName } from './browser.ts';
import { CONTROL_PATH, callsThrough } from './calls.ts';

/** Playwright's own pauses grow to a second, and most of these waits are shorter. */
export const OFTEN = { intervals: [50, 100, 100, 200] };

export type Wallet = Awaited<ReturnType<typeof installWallet>>;

export const buildFor = (name: BrowserName): string => `dist/${name === 'firefox' ? 'firefox' : 'chrome'}`;

/** `build` is the unpacked extension. */
export async function installWallet(browser: Browser, build = buildFor(browser.name)) {
  const folder = resolve(build);
  let origin = await browser.install(folder);
  let control = await open(origin + CONTROL_PATH);

  const calls = callsThrough(() => control);
  const listWaiting = () => calls.call('approvals.waiting');

  async function open(url: string): Promise<Page> {
    const page = await browser.context.newPage();
    await page.goto(url);
    return page;
  }

  async function installAgain(): Promise<void> {
    origin = await browser.install(folder);
    control = await open(origin + CONTROL_PATH);
  }

  /** As the wallet opens its own tabs, which spares the browser a blank page and a change of process. */
  async function openOwn(url: string, viewport: { width: number; height: number }): Promise<Page> {
    const before = browser.context.pages();
    await control.evaluate((to) => chrome.tabs.create({ url: to }), url);
    const page = await find(url, before);
    await page.setViewportSize(viewport);
    return page;
  }

  /** The open pages whose address holds `part`. */
  const pagesAt = (part: string): Page[] => browser.context.pages().filter((page) => page.url().includes(part));

  /** The newest of them, once there is one. */
  async function find(part: string, except: Page[] = []): Promise<Page> {
    let page: Page;
    const look = () => (page = pagesAt(part).findLast((each) => !except.includes(each)));
    await expect.poll(look, { ...OFTEN, message: `a page at ${part}` }).toBeDefined();
    return page;
  }

  /** The approval window, once a request waits in it. */
  async function approval(): Promise<Page> {
    await expect.poll(listWaiting, { ...OFTEN, message: 'a request from a site' }).not.toEqual([]);
    let page: Page;
    // The window of the last request may still be closing.
    await expect(async () => {
      page = await find('approval.html');
      await page.getByRole('button', { name: 'Reject', exact: true }).waitFor();
    }).toPass(OFTEN);
    return page;
  }

  /** Presses that button for the oldest request, waits until it is answered, and gives the text that was shown. */
  async function decide(name: string): Promise<string> {
    const page = await approval();
    const [{ id }] = await listWaiting();
    const { review, origin: asker } = await calls.call('approvals.show', { id });
    await expect(page.getByRole('heading', { name: review.verb, level: 1 })).toBeVisible();
    await expect(page.locator('.pinned')).toContainText(asker);
    await expect(page.getByText('Checking with the network')).toBeHidden();
    const shown = await page.getByRole('main').innerText();
    await page.getByRole('button', { name, exact: true }).click();
    await expect.poll(listWaiting, OFTEN).not.toContainEqual(expect.objectContaining({ id }));
    return shown.replace(/\s+/g, ' ');
  }

  return {
    ...calls,
    browser,
    get origin() {
      return origin;
    },
    /** A page with the extension's own privileges, to look at what it stores. */
    get control() {
      return control;
    },
    pagesAt,
    find,
    approval,
    approve: () => decide('Approve'),
    reject: () => decide('Reject'),
    /** The popup's page, in a tab of the popup's size. */
    popup: () => openOwn('/src/ui/popup.html', { width: 380, height: 600 }),
    tab: (name = '') => openOwn(`/src/ui/tab.html${name && `#${name}`}`, { width: 760, height: 860 }),
    site: open,

    /** Stops the worker, or Firefox's background page, as the browser does when it likes. */
    stopWorker: () => browser.stopWorker(control),

    isWorkerAwake: () =>
      control.evaluate(async () => (await chrome.runtime.getContexts({ contextTypes: ['BACKGROUND'] })).length > 0),

    /** Runs a function in the worker, waking it first. */
    async inWorker(code, arg?) {
      // Any message wakes it, and this one waits for nothing.
      await calls.call('no such call').catch(() => undefined);
      return browser.evaluateInWorker(control, `(${code})(${JSON.stringify(arg)})`);
    },

    /** Runs a function with the rights of our content script, as a page that had taken over its process could. */
    inContentScript: (site: Page, code, arg?) =>
      browser.evaluateInContentScript(site, `(${code})(${JSON.stringify(arg)})`),

    async restart(options?: Parameters<Browser['restart']>[0]) {
      await browser.restart(options);
      await installAgain();
    },

    /** Replaces the running extension with what its folder holds now. */
    update: installAgain,
  };
}

// A browser with Tessera in it, driven through its screens or through the calls that those screens make.
import { once } from 'node:events';
import type { Page } from 'puppeteer-core';
import { BUILT_IN } from '../../src/background/core/networks/built-in.ts';
import type { CallName, CallParams, CallResult } from '../../src/messages/ui.ts';
import { type LaunchOptions, launch } from './launch.ts';
import { type Site, siteOf } from './site.ts';
import { until } from './until.ts';
import { type View, viewOf } from './view.ts';

export const PASSWORD = 'correct horse battery';

/** Public, so for tests only. Like every phrase Tessera makes, it passes both the BIP-39 and the TON checksum. */
export const PHRASE =
  'play faith pipe canvas velvet multiply tired corn pepper evil range impose reward tenant frequent liquid dawn tomorrow love mixture public truth remove cry';

export type Wallet = Awaited<ReturnType<typeof startWallet>>;

export async function startWallet(options: LaunchOptions) {
  const isChromium = options.name === 'chromium';
  let { browser, origin } = await launch(options);
  // Any document of the extension can call the worker, and a picture does nothing else.
  const openControl = () => open(`${origin}/icons/logo.svg`);
  let control = await openControl();

  async function open(url: string, viewport?: { width: number; height: number }): Promise<Page> {
    const page = await browser.newPage();
    if (viewport) await page.setViewport(viewport);
    const arrival = page.goto(url);
    if (url.startsWith('moz-extension:')) {
      // Firefox goes there, but never says that it has arrived.
      arrival.catch(() => undefined);
      await until(() => page.evaluate((to) => location.href === to && document.readyState === 'complete', url), url);
    } else await arrival;
    return page;
  }

  /** The open pages whose address holds `part`. Firefox's driver does not know that of an extension's page. */
  async function pagesAt(part: string): Promise<Page[]> {
    const pages = await browser.pages();
    const addressOf = (page: Page) => (isChromium ? page.url() : page.evaluate(() => location.href).catch(() => ''));
    const addresses = await Promise.all(pages.map(addressOf));
    return pages.filter((_, index) => addresses[index].includes(part));
  }

  const find = async (part: string): Promise<View> =>
    viewOf(await until(async () => (await pagesAt(part)).at(-1), `a page at ${part}`), isChromium);

  /** Throws an error with the failure's `kind` and `field`. */
  async function call<Name extends CallName>(name: Name, params = {} as CallParams<Name>): Promise<CallResult<Name>> {
    // As text, since Firefox's driver drops an object that a result holds twice.
    const send = (message) => chrome.runtime.sendMessage(message).then(JSON.stringify);
    const outcome = JSON.parse(await control.evaluate(send, { name, params }));
    if (outcome.failure) throw Object.assign(new Error(outcome.failure.message), outcome.failure);
    return outcome.result;
  }

  /** The approval window, once a request waits in it. */
  async function approval(): Promise<View> {
    await until(async () => (await call('approvals.waiting')).length, 'a request from a site');
    const view = await find('approval.html');
    await view.see('Reject');
    return view;
  }

  /** Presses that button for the oldest request, waits until it is answered, and gives the text that was shown. */
  async function decide(button: string): Promise<string> {
    const view = await approval();
    const [{ id }] = await call('approvals.waiting');
    const { review, origin: asker } = await call('approvals.show', { id });
    await view.see(review.title, asker);
    await view.seeNo('Checking with the network');
    const shown = await view.text();
    await view.click(button);
    await until(async () => (await call('approvals.waiting')).every((each) => each.id !== id), 'the answer');
    return shown;
  }

  async function reloadBackground(): Promise<void> {
    const startedAt = () =>
      control.evaluate(async () => {
        const { document, performance } = await chrome.runtime.getBackgroundPage();
        return document.readyState === 'complete' && performance.timeOrigin;
      });
    const before = await until(startedAt, 'the background page');
    await control.evaluate(async () => (await chrome.runtime.getBackgroundPage()).location.reload());
    await until(async () => (await startedAt()) > before, 'the background page to reload');
  }

  return {
    isChromium,
    profile: options.profile,
    get browser() {
      return browser;
    },
    get origin() {
      return origin;
    },
    /** A page with the extension's own privileges, to look at what it stores. */
    get control() {
      return control;
    },
    call,
    pagesAt,
    find,
    approval,
    approve: () => decide('Approve'),
    reject: () => decide('Reject'),
    popup: async () => viewOf(await open(`${origin}/src/ui/popup.html`, { width: 380, height: 600 }), isChromium),
    tab: async (name = '') =>
      viewOf(await open(`${origin}/src/ui/tab.html#${name}`, { width: 760, height: 860 }), isChromium),
    site: async (url: string): Promise<Site> => siteOf(viewOf(await open(url), isChromium)),
    home: async () => (await call('wallet.state')).home,

    /** Approves a request by its id, as the review screen would. */
    async confirm(id: string) {
      const { revision } = await call('approvals.show', { id });
      return call('approvals.approve', { id, revision });
    },

    /** The activity entry, once the chain has given its outcome. */
    settled: (id: string) =>
      until(async () => [await call('activity.get', { id })].find(({ status }) => status !== 'pending'), 'an outcome'),

    /** Points the two local networks at these nodes, and selects them. */
    async useNodes(urls: { ton: string; uledger: string }) {
      for (const network of BUILT_IN.filter(({ id }) => id.endsWith('-local'))) {
        await call('networks.save', { network: { ...network, urls: [urls[network.chain]] } });
        await call('networks.select', { id: network.id });
      }
    },

    /** Stops the worker, or Firefox's background page, as the browser does when it likes. */
    async stopWorker() {
      if (!isChromium) return reloadBackground();
      const session = await control.createCDPSession();
      await session.send('ServiceWorker.enable');
      await session.send('ServiceWorker.stopAllWorkers');
      await session.detach();
    },

    /** Quits or kills the browser, runs `meanwhile`, and starts it again with the same profile. */
    async restart({ isKilled = false, meanwhile = async () => {} } = {}) {
      const running = browser.process();
      // The driver makes the browser the leader of its own process group.
      if (isKilled) await Promise.all([once(running, 'exit'), process.kill(-running.pid, 'SIGKILL')]);
      else await browser.close();
      await meanwhile();
      ({ browser, origin } = await launch(options));
      control = await openControl();
    },

    close: () => browser.close(),
  };
}

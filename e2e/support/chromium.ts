import { chromium, expect } from '@playwright/test';
import type { Launched } from './browser.ts';
import { CLOSED_OFF, HAS_SANDBOX, LOAD_EXTENSIONS } from './chromium-flags.ts';

// Without this, Playwright does not take the toolbar's popup for a page.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

export async function launchChromium(executablePath: string, profile: string, locale?: string): Promise<Launched> {
  const context = await chromium.launchPersistentContext(profile, {
    executablePath,
    args: [LOAD_EXTENSIONS, ...CLOSED_OFF],
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    chromiumSandbox: HAS_SANDBOX,
    // Or the approval window would lose its size.
    viewport: null,
    reducedMotion: 'reduce',
    locale,
  });
  const devtools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');

  return {
    context,
    pid: processInfo.find(({ type }) => type === 'browser').id,
    install: async (path) => `chrome-extension://${(await devtools.send('Extensions.loadUnpacked', { path })).id}`,
    uninstall: (origin) => devtools.send('Extensions.uninstall', { id: new URL(origin).host }),

    async stopWorker(control) {
      const session = await context.newCDPSession(control);
      await session.send('ServiceWorker.enable');
      await session.send('ServiceWorker.stopAllWorkers');
      await session.detach();
    },

    async evaluateInWorker(control, expression) {
      const { host } = new URL(control.url());
      const find = () => context.serviceWorkers().findLast((worker) => new URL(worker.url()).host === host);
      await expect.poll(find).toBeDefined();
      return find().evaluate(expression);
    },

    async evaluateInContentScript(site, expression) {
      const session = await context.newCDPSession(site);
      const worlds = [];
      session.on('Runtime.executionContextCreated', (event) => worlds.push(event.context));
      await session.send('Runtime.enable');
      const contextId = worlds.find(({ origin }) => origin.startsWith('chrome-extension://')).id;
      const reply = await session.send('Runtime.evaluate', {
        expression,
        contextId,
        awaitPromise: true,
        returnByValue: true,
      });
      await session.detach();
      if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
      return reply.result.value;
    },
  };
}

// A web page, with the provider as its scripts see it.
import { expect, type Page } from '@playwright/test';
import { OFTEN, type Wallet } from './wallet.ts';

export const originOf = (site: Page): string => new URL(site.url()).origin;

/** Gives `{ result }` or `{ code, message, data }`. A request that needs approval is awaited after approving it. */
export function ask(site: Page, method: string, params?: unknown) {
  const asking = site.evaluate(
    (call) =>
      window.tessera.request(call).then(
        (result) => ({ result }),
        ({ code, message, data }) => ({ code, message, ...(data && { data }) }),
      ),
    { method, params },
  );
  // A test may end, or leave the page, with a request still open.
  asking.catch(() => undefined);
  return asking;
}

/** Makes a request that the page may be left in the middle of. `answerTo` gives what `ask` would have. */
export function begin(site: Page, method: string, params?: unknown): Promise<void> {
  return site.evaluate(
    (call) => {
      window.asking = window.tessera.request(call).then(
        (result) => ({ result }),
        ({ code, message, data }) => ({ code, message, ...(data && { data }) }),
      );
    },
    { method, params },
  );
}

export const answerTo = (site: Page) => site.evaluate(() => window.asking);

/** Goes to `url`, and gives the way back to the very same document, from the back/forward cache. */
export async function leave(site: Page, url: string): Promise<() => Promise<void>> {
  await site.evaluate(() => {
    window.isBack = false;
    addEventListener('pageshow', ({ persisted }) => Object.assign(window, { isBack: persisted }));
  });
  await site.goto(url);
  return async () => {
    // Playwright's own way back waits for a load, and a page from the browser's cache has none.
    await site.evaluate(() => history.back());
    await expect.poll(() => site.evaluate(() => window.isBack).catch(() => undefined), OFTEN).toBe(true);
  };
}

/** Opens a blank page under any address. The request is answered inside the browser and never leaves it. */
export async function openPretendSite(wallet: Wallet, url: string): Promise<Page> {
  const site = await wallet.browser.context.newPage();
  await site.route('**', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<!doctype html><title>Site</title>' }),
  );
  await site.goto(url);
  return site;
}

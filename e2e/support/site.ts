// A web page, with the provider as its scripts see it.
import type { Page } from '@playwright/test';
import type { Wallet } from './wallet.ts';

export const originOf = (site: Page): string => new URL(site.url()).origin;

/** Gives `{ result }` or `{ code, message }`. A request that needs approval is awaited after approving it. */
export function ask(site: Page, method: string, params?: unknown) {
  const asking = site.evaluate(
    (call) =>
      window.tessera.request(call).then(
        (result) => ({ result }),
        ({ code, message }) => ({ code, message }),
      ),
    { method, params },
  );
  // A test may end, or leave the page, with a request still open.
  asking.catch(() => undefined);
  return asking;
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

// A call, its answer and an event each belong to one document, whatever else its tab holds or will hold.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLOSED_OFF } from '../../support/chromium-flags.ts';
import { startChromium } from '../../support/devtools.ts';
import { askAndConfirm, nextRequest } from '../../support/identity.ts';
import { ask } from '../../support/site.ts';
import { chromiumOnly, expect, test } from '../../support/test.ts';
import { buildFor } from '../../support/wallet.ts';

const html = (body) => ({ headers: { 'content-type': 'text/html' }, body });

/** Or a machine with little memory would not prerender. A second `--disable-features` would replace the first. */
const PRERENDERING = ['--headless', ...CLOSED_OFF].map((flag) =>
  flag.replace('--disable-features=', '$&Prerender2MemoryControls,'),
);

test('a frame cannot answer for the wallet', async ({ wallet, serveSite }) => {
  const frame = html(`<script>
    for (let id = 0; id < 9; id += 1) top.postMessage({ channel: 'tessera:reply', id, outcome: { result: 'forged' } }, '*');
    top.postMessage('posted', '*');
  </script>`);
  const site = await wallet.site(await serveSite());
  const asking = ask(site, 'did_connect');
  const id = await nextRequest(wallet);
  await site.evaluate(
    (src) => {
      document.body.append(Object.assign(document.createElement('iframe'), { src }));
      return new Promise((resolve) => addEventListener('message', ({ data }) => data === 'posted' && resolve()));
    },
    await serveSite(() => frame),
  );
  await wallet.confirm(id);
  expect((await asking).result).toMatchObject({ did: expect.stringMatching(/^did:abt:/) });
});

test('news of one site does not reach the next site in its tab', async ({ wallet, serveSite }) => {
  const [first, second] = [await serveSite(), await serveSite()];
  const site = await wallet.site(first);
  await askAndConfirm(wallet, site, 'did_connect');
  await site.goto(second);
  // Not through the provider, whose first call would tell the worker that the tab has moved on.
  await site.evaluate(() => {
    window.revocations = [];
    addEventListener('message', ({ data }) => data.revoked && window.revocations.push(data.revoked));
  });
  await wallet.call('sites.revoke', { origin: first });

  // Its own news takes the same way, so it comes after any other.
  await askAndConfirm(wallet, site, 'uledger_connect');
  await wallet.call('sites.revoke', { origin: second });
  await expect.poll(() => site.evaluate(() => window.revocations)).toEqual([['uledger']]);
});

test(
  'a prerendered page’s call waits until the page is shown',
  chromiumOnly('Firefox does not prerender'),
  async ({ serveSite }) => {
    const pages = {
      '/': html('<script type="speculationrules">{ "prerender": [{ "urls": ["/next"] }] }</script>'),
      '/next': html(`<script>
      const report = (event) => fetch('/report?' + new URLSearchParams({ event, isHidden: document.prerendering }));
      tessera.request({ method: 'wallet_getConnection' }).then(() => report('answered'), () => report('refused'));
      // The relay has had the call by the time that this arrives.
      addEventListener('message', ({ data }) => data === 'asked' && report(data));
      postMessage('asked');
    </script>`),
    };
    const reports = [];
    const url = await serveSite(({ url: { pathname, searchParams } }) => {
      if (pathname === '/report') reports.push(Object.fromEntries(searchParams));
      return pages[pathname];
    });

    // Chromium prerenders nothing in a tab that a driver is attached to, so this one is left alone until it is needed.
    const profile = await mkdtemp(join(tmpdir(), 'tessera-'));
    const browser = await startChromium(profile, PRERENDERING);
    try {
      await browser.findTarget('page', `${await browser.install(buildFor('chromium'))}/src/ui/tab.html`);
      const { targetId } = await browser.send('Target.createTarget', { url });
      await expect.poll(() => reports).toEqual([{ event: 'asked', isHidden: 'true' }]);
      const page = await browser.attach(targetId);
      await page.evaluate(() => void setTimeout(() => location.assign('/next')));
      await expect.poll(() => reports.slice(1)).toEqual([{ event: 'answered', isHidden: 'false' }]);
    } finally {
      await browser.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  },
);

// When the review screen lets Approve be pressed, and what it must keep in view.
import { ask, openPretendSite } from '../../support/site.ts';
import { expect, test } from '../../support/test.ts';

/** Runs `cause` with the page's half-second timers held, so that no machine is too slow to see Approve wait for one. */
async function expectDisarmedBy(page, cause) {
  const approve = page.getByRole('button', { name: 'Approve' });
  await expect(approve).toBeEnabled();
  await page.evaluate(() => {
    const original = window.setTimeout;
    const held = new Promise((resolve) => Object.assign(window, { letTimersRun: resolve }));
    window.setTimeout = (run, delay) => original(delay === 500 ? () => held.then(run) : run, delay);
  });
  await cause();
  await expect(approve).toBeDisabled();
  await page.evaluate(() => window.letTimersRun());
  await expect(approve).toBeEnabled();
}

test('Approve waits again when the window gains focus, and when a choice changes', async ({ wallet, serveSite }) => {
  void ask(await wallet.site(await serveSite()), 'did_connect');
  const page = await wallet.approval();
  // A driver makes every page believe that it has the focus, so the browser's own event never comes.
  await expectDisarmedBy(page, () => page.evaluate(() => dispatchEvent(new FocusEvent('focus'))));
  await expectDisarmedBy(page, async () => {
    await page.getByRole('radio', { name: 'Main identity' }).click();
    await expect(page.getByText('This identity is shared')).toBeVisible();
  });
});

test('a late check is a warning until it ends, and Approve waits again; one that is cut off stays a warning', async ({
  wallet,
  serveSite,
}) => {
  const holdNetwork = () =>
    wallet.inWorker(() => {
      const original = fetch;
      const held = new Promise((resolve) => Object.assign(globalThis, { letRequestsGo: resolve }));
      // Without its time limit, which a busy machine could reach.
      globalThis.fetch = (url, init) => held.then(() => original(url, { ...init, signal: undefined }));
    });
  const site = await wallet.site(await serveSite());
  await holdNetwork();
  void ask(site, 'uledger_connect');
  let page = await wallet.approval();
  await expect(page.getByText('has not yet checked what this will do')).toBeVisible();
  await expectDisarmedBy(page, async () => {
    await wallet.inWorker(() => globalThis.letRequestsGo());
    await expect(page.getByText('has not yet checked')).toBeHidden();
    await expect(page.getByRole('main')).toContainText('Chain local', { useInnerText: true });
  });
  await wallet.reject();
  await expect.poll(() => wallet.pagesAt('approval.html')).toEqual([]);

  await holdNetwork();
  void ask(site, 'uledger_connect');
  page = await wallet.approval();
  await expect(page.getByText('has not yet checked')).toBeVisible();
  await wallet.stopWorker();
  await expect(page.getByText('could not check what this will do')).toBeVisible();
});

test('the end of a long origin, which says whose it is, is in view', async ({ wallet }) => {
  void ask(await openPretendSite(wallet, `https://bank.example.${'a'.repeat(60)}.other.example/`), 'did_connect');
  const origin = (await wallet.approval()).getByText('other.example');
  await expect(origin).toBeInViewport({ ratio: 1 });
  const hidden = await origin.evaluate((shown) => [
    shown.scrollWidth - shown.clientWidth,
    shown.scrollHeight - shown.clientHeight,
  ]);
  expect(Math.max(...hidden)).toBeLessThanOrEqual(1);
});

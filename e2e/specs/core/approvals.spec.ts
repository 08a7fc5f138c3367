// The approval window and its queue.
import { verifySignedMessage } from '../../../src/dapp/index.ts';
import { inspect } from '../../support/inspect.ts';
import { ask, originOf } from '../../support/site.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

const IDLE_TIMEOUT = 'extensions.background.idle.timeout';

async function openConnected(wallet, url) {
  const site = await wallet.site(url);
  const asking = ask(site, 'did_connect');
  await wallet.approve();
  const { did } = (await asking).result;
  await expect.poll(() => wallet.pagesAt('approval.html')).toHaveLength(0);
  return { site, did };
}

const sign = (site, message) => ask(site, 'did_signMessage', { message });

const badgeOf = (wallet) => wallet.control.evaluate(() => chrome.action.getBadgeText({}));
const signedTexts = async (wallet) => (await wallet.call('approvals.log')).map(({ summary }) => summary);

test('closing the window rejects, a locked wallet asks to unlock first, and a stopped worker loses nothing', async ({
  wallet,
  serveSite,
}) => {
  const { site, did } = await openConnected(wallet, await serveSite());
  let asking = sign(site, 'closed');
  await (await wallet.approval()).close();
  expect(await asking).toMatchObject({ code: 4001 });

  await wallet.call('wallet.lock');
  asking = sign(site, 'closed while locked');
  await (await wallet.approval()).close();
  expect(await asking).toMatchObject({ code: 4001 });

  asking = sign(site, 'Signed after all');
  const approval = await wallet.approval();
  await expect(approval.getByText('Your wallet is locked')).toBeVisible();
  await expect(approval.getByText(originOf(site))).toBeVisible();
  await inspect(approval, 'approval-locked');
  await wallet.stopWorker();
  await approval.getByLabel('Password').fill(PASSWORD);
  await approval.getByRole('button', { name: 'Unlock' }).click();
  await expect(approval.getByText('Signed after all')).toBeVisible();
  await inspect(approval, 'approval');
  await wallet.stopWorker();
  await approval.getByRole('button', { name: 'Approve' }).click();
  expect(verifySignedMessage((await asking).result, { origin: originOf(site), message: 'Signed after all' })).toEqual({
    did,
  });
  expect(await signedTexts(wallet)).toHaveLength(1);
});

test('what is signed is what was shown, once, whatever happens meanwhile', async ({ wallet, serveSite }) => {
  const { site, did } = await openConnected(wallet, await serveSite());
  const first = sign(site, 'first');
  const approval = await wallet.approval();
  await expect(approval.getByText('first', { exact: true })).toBeVisible();
  const second = sign(site, 'second');
  await wallet.call('wallet.create');
  await expect(approval.getByText('first', { exact: true })).toBeVisible();
  await expect(approval.getByRole('button', { name: 'Reject all 2' })).toBeVisible();
  expect(await badgeOf(wallet)).toBe('2');

  // A hand that keeps clicking, until a moment after the next request has appeared. It is the page's own
  // script, since on a busy machine a real click could come late enough to count.
  await approval.evaluate(async () => {
    const clicking = setInterval(() => document.querySelector('footer .primary')?.click(), 10);
    while (!document.body.textContent.includes('second')) await new Promise((resolve) => setTimeout(resolve, 10));
    await new Promise((resolve) => setTimeout(resolve, 250));
    clearInterval(clicking);
  });
  const { result } = await first;
  expect([result.did, Buffer.from(result.signedBytes.slice(2), 'hex').toString()]).toEqual([
    did,
    `Tessera signed message\n${originOf(site)}\nfirst`,
  ]);
  const [{ id }] = await wallet.call('approvals.waiting');

  const fromTwoWindows = await Promise.allSettled([wallet.confirm(id), wallet.confirm(id)]);
  expect(fromTwoWindows.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect((await second).result.did).toBe(did);
  expect(await signedTexts(wallet)).toHaveLength(2);
  expect(await badgeOf(wallet)).toBe('');
});

test('a request dies with its grant or after ten minutes', async ({ wallet, serveSite }) => {
  const url = await serveSite();
  let { site } = await openConnected(wallet, url);
  await site.evaluate(() => {
    window.disconnected = new Promise((resolve) => window.tessera.on('disconnect', resolve));
  });
  let asking = sign(site, 'revoked');
  await expect((await wallet.approval()).getByText('revoked', { exact: true })).toBeVisible();
  let [{ id }] = await wallet.call('approvals.waiting');
  const popup = await wallet.popup();
  await expect(popup.getByRole('button', { name: 'Requests waiting for you: 1' })).toBeVisible();
  await inspect(popup, 'home-waiting');
  await popup.getByRole('button', { name: 'Sites' }).click();
  await expect(popup.getByText(url)).toBeVisible();
  await inspect(popup, 'sites');
  await popup.getByRole('button', { name: 'Disconnect' }).click();
  expect(await asking).toMatchObject({ code: 4100 });
  await site.evaluate(() => window.disconnected);
  await expect(wallet.call('approvals.approve', { id, revision: 0 })).rejects.toThrow('withdrawn');
  await expect(popup.getByText('No site is connected')).toBeVisible();
  await inspect(popup, 'sites-empty');

  ({ site } = await openConnected(wallet, url));
  asking = sign(site, 'expired');
  await expect((await wallet.approval()).getByText('expired', { exact: true })).toBeVisible();
  [{ id }] = await wallet.call('approvals.waiting');
  await wallet.inWorker(() => {
    const { now } = Date;
    Date.now = () => now() + 601_000;
  });
  await expect(wallet.call('approvals.approve', { id, revision: 0 })).rejects.toThrow('expired');
  expect(await asking).toMatchObject({ code: 4001, message: expect.stringMatching(/expired/) });
  expect(await signedTexts(wallet)).toEqual([]);
});

test('1,000 requests give one window and a bounded queue, and another site is still served', async ({
  wallet,
  serveSite,
}) => {
  const flood = (site, count) =>
    site.evaluate((length) => {
      window.codes = {};
      const note = ({ code }) => Object.assign(window.codes, { [code]: (window.codes[code] ?? 0) + 1 });
      for (let index = 0; index < length; index += 1)
        window.tessera.request({ method: 'did_signIn', params: { nonce: `nonce-${index}` } }).catch(note);
    }, count);
  const codesOf = (site) => site.evaluate(() => window.codes);

  const [flooder, honest] = [await wallet.site(await serveSite()), await wallet.site(await serveSite())];
  await flood(flooder, 1000);
  // The flood's first requests are in the queue, so this one comes after them.
  await expect.poll(() => wallet.call('approvals.waiting')).not.toEqual([]);
  const asking = ask(honest, 'did_connect');
  await expect.poll(() => codesOf(flooder)).toEqual({ '-32005': 995 });
  await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(6);
  const approval = await wallet.approval();
  expect(wallet.pagesAt('approval.html')).toHaveLength(1);
  await expect(approval.getByText(originOf(flooder))).toBeVisible();
  await approval.getByRole('button', { name: 'Block this site' }).click();
  await expect.poll(() => codesOf(flooder)).toEqual({ '-32005': 995, 4001: 5 });
  expect(await wallet.approve()).toContain(originOf(honest));
  expect((await asking).result.did).toMatch(/^did:abt:z/);
  expect(await ask(flooder, 'did_connect')).toMatchObject({ code: 4001 });

  for (let count = 5; count <= 25; count += 5) {
    await flood(await wallet.site(await serveSite()), 5);
    await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(count);
  }
  expect(await ask(honest, 'did_signIn', { nonce: 'one too many' })).toMatchObject({
    code: -32005,
    message: expect.stringMatching(/25/),
  });
  await (await wallet.approval()).getByRole('button', { name: 'Reject all 25' }).click();
  await expect.poll(() => wallet.call('approvals.waiting')).toEqual([]);
});

test('an approval outlasts the suspension of an idle background', async ({ wallet, serveSite, browserName }) => {
  const site = await wallet.site(await serveSite());
  const asking = ask(site, 'did_connect');
  const approval = await wallet.approval();
  await expect(approval.getByText('You appear as')).toBeVisible();
  // A port closes when the background does, and does not keep Firefox's alive.
  const openPort = () =>
    wallet.control.evaluateHandle(() => ({
      closed: new Promise((resolve) => chrome.runtime.connect().onDisconnect.addListener(() => resolve())),
    }));
  const untilClosed = (port) => port.evaluate(({ closed }) => closed);

  if (browserName === 'firefox') {
    const { inBrowser } = wallet.browser;
    await inBrowser((name) => Services.prefs.setIntPref(name, 2000), IDLE_TIMEOUT);
    // The background takes up the shorter time when it next starts.
    await wallet.stopWorker();
    await untilClosed(await openPort());
    await inBrowser((name) => Services.prefs.clearUserPref(name), IDLE_TIMEOUT);
  } else {
    // Chromium never suspends a worker that a driver is attached to.
    const port = await openPort();
    await wallet.stopWorker();
    await untilClosed(port);
  }
  await approval.getByRole('button', { name: 'Approve' }).click();
  expect((await asking).result.did).toMatch(/^did:abt:z/);
});

// The approval window and its queue.
import { verifySignedMessage } from '../../../src/dapp/index.ts';
import { inWorker } from '../../support/inside.ts';
import { expect, PASSWORD, PHRASE, test, testBoth } from '../../support/test.ts';

async function openConnected(wallet, url) {
  const site = await wallet.site(url);
  const asking = site.ask('did_connect');
  await wallet.approve();
  const { did } = (await asking).result;
  await expect.poll(() => wallet.pagesAt('approval.html')).toHaveLength(0);
  return { ...site, did, sign: (message) => site.ask('did_signMessage', { message }) };
}

const badgeOf = (wallet) => wallet.control.evaluate(() => chrome.action.getBadgeText({}));
const signedTexts = async (wallet) => (await wallet.call('approvals.log')).map(({ summary }) => summary);

testBoth(
  'closing the window rejects, a locked wallet asks to unlock first, and a stopped worker loses nothing',
  async ({ wallet, serveSite }) => {
    const site = await openConnected(wallet, await serveSite());
    let asking = site.sign('closed');
    await (await wallet.approval()).close();
    expect(await asking).toMatchObject({ code: 4001 });

    await wallet.call('wallet.lock');
    asking = site.sign('closed while locked');
    await (await wallet.approval()).close();
    expect(await asking).toMatchObject({ code: 4001 });

    asking = site.sign('Signed after all');
    const approval = await wallet.approval();
    await approval.see('Your wallet is locked', site.origin);
    await approval.inspect('approval-locked');
    await wallet.stopWorker();
    await approval.fill('Password', PASSWORD);
    await approval.click('Unlock');
    await approval.see('Signed after all');
    await approval.inspect('approval');
    await wallet.stopWorker();
    await approval.click('Approve');
    expect(verifySignedMessage((await asking).result, { origin: site.origin, message: 'Signed after all' })).toEqual({
      did: site.did,
    });
    expect(await signedTexts(wallet)).toHaveLength(1);
  },
);

test('what is signed is what was shown, once, whatever happens meanwhile', async ({ wallet, serveSite }) => {
  const site = await openConnected(wallet, await serveSite());
  const first = site.sign('first');
  const approval = await wallet.approval();
  await approval.see('first');
  const second = site.sign('second');
  await wallet.call('wallet.create');
  await approval.see('first', 'Reject all 2');
  expect(await badgeOf(wallet)).toBe('2');

  // A hand that keeps clicking, until a moment after the next request has appeared.
  await approval.page.evaluate(async () => {
    const clicking = setInterval(() => document.querySelector('footer .primary')?.click(), 10);
    while (!document.body.textContent.includes('second')) await new Promise((resolve) => setTimeout(resolve, 10));
    await new Promise((resolve) => setTimeout(resolve, 250));
    clearInterval(clicking);
  });
  const { result } = await first;
  expect([result.did, Buffer.from(result.signedBytes.slice(2), 'hex').toString()]).toEqual([
    site.did,
    `Tessera signed message\n${site.origin}\nfirst`,
  ]);
  const [{ id }] = await wallet.call('approvals.waiting');

  const fromTwoWindows = await Promise.allSettled([wallet.confirm(id), wallet.confirm(id)]);
  expect(fromTwoWindows.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect((await second).result.did).toBe(site.did);
  expect(await signedTexts(wallet)).toHaveLength(2);
  expect(await badgeOf(wallet)).toBe('');
});

test('a request dies with its grant or after ten minutes', async ({ wallet, serveSite }) => {
  const url = await serveSite();
  let site = await openConnected(wallet, url);
  await site.page.evaluate(() => {
    window.disconnected = new Promise((resolve) => window.tessera.on('disconnect', resolve));
  });
  let asking = site.sign('revoked');
  await (await wallet.approval()).see('revoked');
  let [{ id }] = await wallet.call('approvals.waiting');
  const popup = await wallet.popup();
  await popup.see('Requests waiting for you: 1');
  await popup.inspect('home-waiting');
  await popup.click('Sites');
  await popup.see(url);
  await popup.inspect('sites');
  await popup.click('Disconnect');
  expect(await asking).toMatchObject({ code: 4100 });
  await site.page.evaluate(() => window.disconnected);
  await expect(wallet.call('approvals.approve', { id, revision: 0 })).rejects.toThrow('withdrawn');
  await popup.see('No site is connected');
  await popup.inspect('sites-empty');

  site = await openConnected(wallet, url);
  asking = site.sign('expired');
  await (await wallet.approval()).see('expired');
  [{ id }] = await wallet.call('approvals.waiting');
  await inWorker(wallet, () => {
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
    site.page.evaluate((length) => {
      window.codes = {};
      const note = ({ code }) => Object.assign(window.codes, { [code]: (window.codes[code] ?? 0) + 1 });
      for (let index = 0; index < length; index += 1)
        window.tessera.request({ method: 'did_signIn', params: { nonce: `nonce-${index}` } }).catch(note);
    }, count);
  const codesOf = (site) => site.page.evaluate(() => window.codes);

  const [flooder, honest] = [await wallet.site(await serveSite()), await wallet.site(await serveSite())];
  await flood(flooder, 1000);
  const asking = honest.ask('did_connect');
  await expect.poll(() => codesOf(flooder)).toEqual({ '-32005': 995 });
  await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(6);
  const approval = await wallet.approval();
  expect(await wallet.pagesAt('approval.html')).toHaveLength(1);
  await approval.see(flooder.origin);
  await approval.click('Block this site');
  await expect.poll(() => codesOf(flooder)).toEqual({ '-32005': 995, 4001: 5 });
  expect(await wallet.approve()).toContain(honest.origin);
  expect((await asking).result.did).toMatch(/^did:abt:z/);
  expect(await flooder.ask('did_connect')).toMatchObject({ code: 4001 });

  for (let count = 5; count <= 25; count += 5) {
    await flood(await wallet.site(await serveSite()), 5);
    await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(count);
  }
  expect(await honest.ask('did_signIn', { nonce: 'one too many' })).toMatchObject({
    code: -32005,
    message: expect.stringMatching(/25/),
  });
  await (await wallet.approval()).click('Reject all 25');
  await expect.poll(() => wallet.call('approvals.waiting')).toEqual([]);
});

testBoth('an approval outlasts the suspension of an idle background', async ({ newBrowser, serveSite }) => {
  const wallet = await newBrowser({ prefs: { 'extensions.background.idle.timeout': 2000 } });
  // Stretching the password can take longer than that, so calls keep the background awake until the request is shown.
  const waking = await wallet.control.evaluate(() => setInterval(() => chrome.runtime.sendMessage({}), 300));
  await (await wallet.find('tab.html')).close();
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  const site = await wallet.site(await serveSite());
  const asking = site.ask('did_connect');
  const approval = await wallet.approval();
  await approval.see('You appear as');
  // A port closes when the background does, and does not keep Firefox's alive.
  await wallet.control.evaluate((timer) => {
    clearInterval(timer);
    window.suspended = new Promise((resolve) => chrome.runtime.connect().onDisconnect.addListener(() => resolve()));
  }, waking);
  if (wallet.isChromium) await wallet.stopWorker();
  await wallet.control.evaluate(() => window.suspended);
  await approval.click('Approve');
  expect((await asking).result.did).toMatch(/^did:abt:z/);
});

// What a web page can and cannot get from the wallet.
import { listCallNames } from '../../support/call-names.ts';
import { inspect } from '../../support/inspect.ts';
import { answerTo, ask, begin, leave, openPretendSite, originOf } from '../../support/site.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { dapp, openConnected } from '../../support/ton-connect.ts';

const html = (body, headers = {}) => ({ headers: { 'content-type': 'text/html', ...headers }, body });
const MESSAGE = { message: 'Hello' };

async function connect(wallet, site) {
  const asking = ask(site, 'did_connect');
  await wallet.approve();
  return (await asking).result;
}

test('the provider is there first, under the strictest policy, and refuses bad requests by code', async ({
  wallet,
  serveSite,
}) => {
  const policy = "default-src 'none'; script-src 'unsafe-inline'; require-trusted-types-for 'script'";
  const page = html('<script>early = typeof tessera.request; ethereum = { isOther: true }</script>', {
    'content-security-policy': policy,
  });
  const site = await wallet.site(await serveSite(() => page));
  expect(await site.evaluate(() => [window.early, window.ethereum])).toEqual(['function', { isOther: true }]);

  for (const method of ['eth_sign', '__proto__', 'constructor', 'toString', 'wallet.state']) {
    expect(await ask(site, method)).toMatchObject({ code: 4200 });
  }
  expect(await ask(site, 7)).toEqual({ code: -32602, message: 'method must be of type string.' });
  expect(await ask(site, 'did_signIn', { nonce: 7 })).toMatchObject({
    code: -32602,
    message: expect.stringMatching(/nonce/),
  });
  expect(await ask(site, 'did_signMessage', MESSAGE)).toMatchObject({ code: 4100 });

  const refusals = await site.evaluate(() => {
    const nest = (levels) => Array.from({ length: levels }).reduce((inner) => [inner], 0);
    const bad = [{ nonce: 'a'.repeat(2 ** 20) }, { nonce: 'a'.repeat(2 ** 25) }, nest(33), { nonce: 1n }];
    const ask = (params) => window.tessera.request({ method: 'did_signIn', params }).catch(({ code }) => code);
    return Promise.all(bad.map(ask));
  });
  expect(refusals).toEqual([-32005, -32005, -32005, -32602]);
  expect(wallet.pagesAt('approval.html')).toEqual([]);
});

test('a stranger cannot tell an empty, an unlocked and a locked wallet apart, nor wake the worker by loading', async ({
  emptyWallet: wallet,
  serveSite,
}) => {
  const url = await serveSite();
  const site = await wallet.site(url);
  const probe = async () => [
    await ask(site, 'wallet_getConnection'),
    await ask(site, 'wallet_disconnect'),
    await ask(site, 'did_signMessage', MESSAGE),
    await ask(site, 'uledger_sendTransaction', { payloadType: 'DATA', payload: 'a' }),
    await site.evaluate(() => window.tessera.tonconnect.restoreConnection().then(({ payload }) => payload)),
  ];
  const whenEmpty = await probe();
  expect(whenEmpty).toMatchObject([{ result: {} }, { result: null }, { code: 4100 }, { code: 4100 }, { code: 100 }]);
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  expect(await probe()).toEqual(whenEmpty);
  await wallet.call('wallet.lock');
  expect(await probe()).toEqual(whenEmpty);

  await wallet.stopWorker();
  await expect.poll(wallet.isWorkerAwake).toBe(false);
  for (const path of ['/a', '/b', '/c']) await site.goto(url + path);
  expect(await wallet.isWorkerAwake()).toBe(false);
  await ask(site, 'wallet_getConnection');
  await expect.poll(wallet.isWorkerAwake).toBe(true);
});

test('neither a page nor its content script reaches the calls, the storage or the pages of the wallet', async ({
  wallet,
  serveSite,
  browserName,
}) => {
  const site = await wallet.site(await serveSite());
  const names = await listCallNames();
  expect(names).toEqual(expect.arrayContaining(['wallet.revealPhrase', 'ton.send', 'identity.export']));
  for (const name of names) expect(await ask(site, name, { password: PASSWORD })).toMatchObject({ code: 4200 });
  expect(await site.evaluate(() => typeof window.chrome?.runtime)).toBe('undefined');

  const send = (all) =>
    Promise.all(
      all.map((name) =>
        chrome.runtime.sendMessage({ name }).then(
          (reply) => reply ?? null,
          () => null,
        ),
      ),
    );
  expect(await wallet.inContentScript(site, send, names)).toEqual(names.map(() => null));
  const read = () =>
    Promise.all(['session', 'local'].map((area) => (async () => chrome.storage[area].get())().catch(() => 'denied')));
  // Firefox has no way to close storage.local, which holds the encrypted vault, to a content script.
  const local = browserName === 'firefox' ? await wallet.control.evaluate(() => chrome.storage.local.get()) : 'denied';
  expect(await wallet.inContentScript(site, read)).toEqual(['denied', local]);
  expect(JSON.stringify(local)).not.toMatch(/Wallet 1|walletId|words/i);
  expect((await wallet.call('wallet.state')).status).toBe('unlocked');

  const isFetched = await site.evaluate(async (url) => {
    const frame = Object.assign(document.createElement('iframe'), { src: url });
    await new Promise((resolve) => {
      for (const type of ['load', 'error']) frame.addEventListener(type, resolve);
      document.body.append(frame);
    });
    return fetch(url).then(
      () => true,
      () => false,
    );
  }, `${wallet.origin}/src/ui/approval.html`);
  expect(isFetched).toBe(false);
  const views = await wallet.control.evaluate(() => chrome.extension.getViews().map(({ location }) => location.href));
  // Firefox counts its background page too.
  expect(views.filter((url) => !url.endsWith('background_page.html'))).toEqual([wallet.control.url()]);
  expect(await wallet.control.evaluate(() => chrome.runtime.getContexts({ contextTypes: ['TAB'] }))).toHaveLength(1);
});

test('a grant is for one exact origin, and no frame or sandboxed page can borrow it', async ({ wallet, serveSite }) => {
  const FORGER = `<script>
    const text = JSON.stringify({ method: 'wallet_disconnect' });
    top.postMessage({ channel: 'tessera:request', id: 1, text }, '*');
    top.postMessage({ hasProvider: 'tessera' in window }, '*');
  </script>`;
  const pages = {
    '/frame': html(FORGER),
    '/sandboxed': html('', { 'content-security-policy': 'sandbox allow-scripts' }),
  };
  const [url, otherUrl] = [
    await serveSite((call) => pages[call.url.pathname]),
    await serveSite((call) => pages[call.url.pathname]),
  ];
  const site = await wallet.site(url);
  const { did } = await connect(wallet, site);

  const frames = [
    { src: `${otherUrl}/frame` },
    { src: '/frame' },
    { src: '/frame', sandbox: 'allow-scripts' },
    { srcdoc: FORGER },
  ];
  for (const attributes of frames) {
    const report = await site.evaluate((given) => {
      document.body.append(Object.assign(document.createElement('iframe'), given));
      return new Promise((resolve) =>
        addEventListener('message', ({ data }) => 'hasProvider' in data && resolve(data)),
      );
    }, attributes);
    expect(report).toEqual({ hasProvider: false });
  }
  expect(await ask(await wallet.site(`${url}/sandboxed`), 'wallet_getConnection')).toMatchObject({ code: 4100 });
  expect(await ask(site, 'wallet_getConnection')).toMatchObject({ result: { did: { did } } });

  const other = await wallet.site(otherUrl);
  const claim = (origin) => {
    const port = chrome.runtime.connect({ name: origin });
    port.postMessage({
      callId: '1',
      origin,
      sender: { origin },
      text: JSON.stringify({ method: 'wallet_getConnection', origin }),
    });
    return new Promise((resolve) => port.onMessage.addListener(resolve));
  };
  expect(await wallet.inContentScript(other, claim, url)).toEqual({ callId: '1', outcome: { result: {} } });

  await connect(wallet, await openPretendSite(wallet, 'https://app.example/'));
  for (const near of ['https://a.app.example/', 'https://app.example:8443/', url.replace('http:', 'https:')]) {
    expect(await ask(await openPretendSite(wallet, near), 'wallet_getConnection')).toEqual({ result: {} });
  }
  const plain = await openPretendSite(wallet, 'http://app.example/');
  expect(await plain.evaluate(() => 'tessera' in window)).toBe(false);
});

test('a request ends with its page, and the provider works again after going back', async ({ wallet, serveSite }) => {
  const site = await wallet.site(await serveSite());
  await begin(site, 'did_connect');
  await wallet.approval();
  const comeBack = await leave(site, await serveSite());
  await expect.poll(() => wallet.call('approvals.waiting')).toEqual([]);
  await expect.poll(() => wallet.pagesAt('approval.html')).toHaveLength(0);
  expect(await wallet.call('sites.list')).toEqual([]);

  await comeBack();
  expect(await answerTo(site)).toEqual({ code: -32603, message: expect.stringMatching(/left/) });
  await connect(wallet, site);
});

test('a page that comes back learns of a disconnect that it missed, and of no other', async ({ wallet, serveSite }) => {
  const [url, otherUrl] = [await serveSite(dapp()), await serveSite()];
  const { site, bridge } = await openConnected(wallet, url);
  await bridge.listen();
  await site.evaluate(() => window.tessera.on('disconnect', () => window.events.push({ event: 'own disconnect' })));
  await connect(wallet, site);
  const heard = () => site.evaluate(() => window.events.map(({ event }) => event).sort());

  await (await leave(site, otherUrl))();
  // These are answered after what the provider asked on coming back.
  await Promise.all([ask(site, 'wallet_getConnection'), bridge.restore()]);
  expect(await heard()).toEqual([]);

  const comeBack = await leave(site, otherUrl);
  await wallet.call('sites.revoke', { origin: url });
  await comeBack();
  await expect.poll(heard).toEqual(['disconnect', 'own disconnect']);
});

test('a page that writes itself anew is still answered', async ({ wallet, serveSite }) => {
  const site = await wallet.site(await serveSite());
  await begin(site, 'did_connect');
  await wallet.approval();
  const rewriteAndAsk = () => {
    document.open();
    document.write('<p>New');
    document.close();
    return window.tessera.request({ method: 'wallet_getConnection' });
  };
  expect([await site.evaluate(rewriteAndAsk), await site.evaluate(rewriteAndAsk)]).toEqual([{}, {}]);
  await wallet.approve();
  expect((await answerTo(site)).result.did).toMatch(/^did:abt:/);
});

test('the review shows a whole origin in punycode, and a site’s text as text', async ({ wallet }) => {
  const host = `аррӏе.${['a', 'b', 'c'].map((letter) => letter.repeat(60)).join('.')}.example`;
  const site = await openPretendSite(wallet, `https://${host}/`);
  await connect(wallet, site);
  const asking = ask(site, 'did_signMessage', {
    message: `<img src=x><b>Pay</b> \u202e001\u200b${'\n'.repeat(50)}and the rest`,
  });
  const approval = await wallet.approval();
  await expect(approval.getByText(originOf(site))).toBeVisible();
  await expect(approval.getByText('xn--80ak6aa92e')).toBeVisible();
  await expect(approval.getByText('can imitate another site')).toBeVisible();
  await expect(approval.getByText('<img src=x><b>Pay</b> ⟨U+202E⟩001⟨U+200B⟩')).toBeVisible();
  await expect(approval.getByText('Scroll to read them all')).toBeVisible();
  await inspect(approval, 'review-hostile');
  await wallet.reject();
  expect(await asking).toMatchObject({ code: 4001 });
  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Sites' }).click();
  await expect(popup.getByText(originOf(site))).toBeVisible();
  await inspect(popup, 'sites-long');
});

// What a page gets when it calls the bridge without the SDK's own checks.
import { Address } from '@ton/core';
import { inspect } from '../../support/inspect.ts';
import { originOf } from '../../support/site.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { bridgeOf, dapp, openConnected } from '../../support/ton-connect.ts';

const TEXT = { type: 'text', text: 'Hello' };
const STRANGER = new Address(0, Buffer.alloc(32, 7));

const failure = (code, words) => ({ code, message: expect.stringContaining(words) });

test('a stranger gets the same answers from an empty, unlocked and locked wallet', async ({
  emptyWallet: wallet,
  serveSite,
}) => {
  const site = await wallet.site(await serveSite(dapp()));
  const bridge = bridgeOf(site);
  const probe = async () => [
    (await bridge.restore()).payload,
    (await bridge.send('signData', TEXT)).error,
    (await bridge.send('sendTransaction', {})).error,
    await bridge.call('disconnect'),
    await site.evaluate(() => JSON.stringify(window.tessera.tonconnect)),
  ];
  const empty = await probe();
  expect(empty.slice(0, 3)).toEqual(Array(3).fill(failure(100, 'not connected')));
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  expect(await probe()).toEqual(empty);
  await wallet.call('wallet.lock');
  expect(await probe()).toEqual(empty);
});

test('bad requests are refused by name, with their code and no window', async ({ wallet, serveSite, ton }) => {
  const url = await serveSite(dapp());
  const stranger = bridgeOf(await wallet.site(url));
  const connectTo = (manifestUrl) => stranger.call('connect', 2, { manifestUrl, items: [{ name: 'ton_addr' }] });
  for (const [connect, code, words] of [
    [() => stranger.call('connect'), 1, 'version 2'],
    [() => stranger.connect({ items: [] }), 1, 'ton_addr'],
    [() => stranger.connect({ items: [{ name: 'ton_addr', network: '-239' }] }), 1, 'mainnet'],
    [() => connectTo('manifest.json'), 1, 'manifestUrl'],
    [() => stranger.connect({ manifest: 'missing' }), 2, '404'],
    [() => stranger.connect({ manifest: 'a-page' }), 3, 'not valid JSON'],
  ]) {
    expect(await connect()).toMatchObject({ event: 'connect_error', payload: failure(code, words) });
  }
  expect(wallet.pagesAt('approval.html')).toEqual([]);

  const { bridge } = await openConnected(wallet, url);
  await expect.poll(() => wallet.pagesAt('approval.html')).toEqual([]);
  const message = { address: STRANGER.toString(), amount: '1' };
  const pay = (fields, change) => ({ messages: [{ ...message, ...change }], ...fields });
  for (const [method, payload, code, words] of [
    ['sendTransaction', pay({}, { amount: '-1' }), 1, 'amount'],
    ['sendTransaction', pay({}, { amount: '1.5' }), 1, 'amount'],
    ['sendTransaction', pay({}, { payload: 'te6cckEB' }), 1, 'payload'],
    ['sendTransaction', pay({}, { stateInit: 'not a cell' }), 1, 'stateInit'],
    ['sendTransaction', pay({}, { address: STRANGER.toRawString() }), 1, 'friendly'],
    ['sendTransaction', pay({}, { mode: 128 }), 1, 'mode is not a supported field'],
    ['sendTransaction', pay({}, { extra_currency: { 100: '1' } }), 400, 'extra_currency'],
    ['sendTransaction', pay({ network: '-239' }), 1, 'mainnet'],
    ['sendTransaction', pay({ from: STRANGER.toRawString() }), 1, 'from'],
    ['sendTransaction', { messages: Array(256).fill(message) }, 1, 'at most 255'],
    ['signData', { ...TEXT, network: '-239' }, 1, 'mainnet'],
    ['signData', { ...TEXT, from: STRANGER.toString() }, 1, 'from'],
    ['signData', { ...TEXT, manifest: 1 }, 1, 'manifest is not a supported field'],
    ['signData', { type: 'cell', schema: '', cell: 'AAAA' }, 1, 'cell'],
    ['signData', { type: 'text', text: 'a'.repeat(2 ** 20) }, 1, '1 MiB'],
    ['signMessage', pay(), 400, 'supports'],
  ]) {
    expect(await bridge.send(method, payload)).toEqual({ id: '7', error: failure(code, words) });
  }
  expect((await bridge.call('send')).error.code).toBe(1);
  expect(ton.calls).toEqual([]);
  // Only the node can tell a deadline that has passed from a clock that is fast.
  const late = await bridge.send('sendTransaction', pay({ valid_until: Math.floor(Date.now() / 1000) - 1 }));
  expect(late).toEqual({ id: '7', error: failure(1, 'expired') });
  expect(wallet.pagesAt('approval.html')).toEqual([]);
});

test('an open request ends when its window closes or its connection changes', async ({ wallet, serveSite }) => {
  const calls = [];
  const serve = dapp();
  const site = await wallet.site(await serveSite((call) => calls.push(call) && serve(call)));
  await site.evaluate("document.cookie = 'session=1'");
  const bridge = bridgeOf(site);
  const connecting = bridge.connect({ manifest: 'borrowed', items: [{ name: 'ton_addr' }, { name: 'email' }] });
  const window = await wallet.approval();
  await expect(window.getByText('describes itself as bank.example')).toBeVisible();
  await inspect(window, 'ton-connect-borrowed-manifest');
  await wallet.approve();
  expect((await connecting).payload.items[1]).toEqual({ name: 'email', error: failure(400, 'not support') });
  const fetched = calls.filter(({ url }) => /borrowed|icon\.png/.test(url.pathname));
  expect(fetched.map(({ headers }) => [headers.cookie, headers.referer])).toEqual([[undefined, undefined]]);

  const elsewhere = bridgeOf(await wallet.site(originOf(site).replace('127.0.0.1', 'localhost')));
  expect((await elsewhere.restore()).payload.code).toBe(100);

  const flood = site.evaluate((payload) => {
    const ask = (_, id) => window.tessera.tonconnect.send({ method: 'signData', params: [payload], id: String(id) });
    const asked = Array.from({ length: 1000 }, ask);
    void asked.at(-1).then(() => document.body.append('All read'));
    return Promise.all(asked);
  }, JSON.stringify(TEXT));
  await expect(site.getByText('All read')).toBeVisible();
  await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(5);
  const only = await wallet.approval();
  expect(wallet.pagesAt('approval.html')).toHaveLength(1);
  await only.close();
  const codes = (await flood).map(({ error }) => error.code);
  expect(codes).toEqual([...Array(5).fill(300), ...Array(995).fill(1)]);

  const flipped = bridge.send('signData', TEXT);
  await wallet.approval();
  const { ton: network } = (await wallet.home()).networks;
  await wallet.call('networks.save', { network: { ...network, isTestnet: false } });
  await wallet.approve();
  expect((await flipped).error).toEqual(failure(100, 'network'));
  expect((await bridge.restore()).payload.code).toBe(100);
  await wallet.call('networks.save', { network });

  const revoked = bridge.send('signData', TEXT);
  await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(1);
  const [{ id }] = await wallet.call('approvals.waiting');
  const { revision } = await wallet.call('approvals.show', { id });
  await wallet.call('sites.revoke', { origin: originOf(site) });
  await expect(wallet.call('approvals.approve', { id, revision })).rejects.toThrow('withdrawn');
  expect((await revoked).error.code).toBe(100);
  expect(await wallet.call('approvals.log')).toEqual([]);
});

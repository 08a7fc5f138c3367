// A bare TON dApp for the browser tests: the published SDK bundle, a manifest and a wallets list, all on loopback.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { originOf } from './site.ts';
import type { Wallet } from './wallet.ts';

const SDK = readFileSync('node_modules/@tonconnect/sdk/dist/tonconnect-sdk.min.js');

const listed = (name: string, key: string) => ({
  app_name: key,
  name,
  image: '/icon.png',
  about_url: '/',
  bridge: [{ type: 'js', key }],
  platforms: ['chrome', 'firefox'],
});

/** A handler for `serveSite`. */
export function dapp({ name = 'Test dApp' } = {}) {
  return ({ url }) => {
    const manifest = { url: url.origin, name, iconUrl: `${url.origin}/icon.png` };
    return {
      '/': {
        headers: { 'content-type': 'text/html', 'content-security-policy': "default-src 'self'" },
        body: '<!doctype html><title>dApp</title><script src="/sdk.js"></script>',
      },
      '/sdk.js': { headers: { 'content-type': 'text/javascript' }, body: SDK },
      '/wallets.json': { body: [listed('Tonkeeper', 'tonkeeper'), listed('MyTonWallet', 'mytonwallet')] },
      '/manifest.json': { body: manifest },
      '/borrowed.json': { body: { ...manifest, url: 'https://bank.example' } },
      '/missing.json': { status: 404, body: {} },
    }[url.pathname];
  };
}

/** Starts a call in the page that is awaited later, or never if the test ends first. */
function begin(site: Page, run, ...input) {
  const running = site.evaluate(run, input);
  running.catch(() => undefined);
  return running;
}

/** The bridge as a page without the SDK calls it. */
export function bridgeOf(site: Page) {
  const call = (member: string, ...input) =>
    begin(site, ([name, list]) => window.tessera.tonconnect[name](...list), member, input);
  return {
    call,
    connect: ({ manifest = 'manifest', items = [{ name: 'ton_addr' }] } = {}) =>
      call('connect', 2, { manifestUrl: `${originOf(site)}/${manifest}.json`, items }),
    restore: () => call('restoreConnection'),
    send: (method: string, payload: unknown) => call('send', { method, params: [JSON.stringify(payload)], id: '7' }),
    /** From now on, the page keeps the wallet's events in `window.events`. */
    listen: () =>
      site.evaluate(() => {
        window.events = [];
        window.tessera.tonconnect.listen((event) => window.events.push(event));
      }),
  };
}

/** Opens the dApp and connects it through the bare bridge. */
export async function openConnected(wallet: Wallet, url: string) {
  const site = await wallet.site(url);
  const bridge = bridgeOf(site);
  const connecting = bridge.connect();
  await wallet.approve();
  return { site, bridge, account: (await connecting).payload.items[0] };
}

/** Sets up the SDK in the page, as `window.connector`, and lets it restore its connection. */
export async function sdkOf(site: Page) {
  await site.evaluate(() => {
    window.connector = new TonConnectSDK.TonConnect({
      manifestUrl: `${location.origin}/manifest.json`,
      walletsListSource: '/wallets.json',
      analytics: { mode: 'off' },
    });
    return connector.restoreConnection();
  });
  const connect = ([jsBridgeKey, tonProof]) =>
    new Promise((resolve) => {
      connector.onStatusChange(resolve, (error) => resolve({ error: error.message }));
      connector.connect({ jsBridgeKey }, { request: { tonProof } });
    });
  const ask = ([name, input]) => connector[name](input).catch((error) => ({ error: error.message }));
  return {
    /** Gives the SDK's wallet, or `{ error }`. */
    connect: (key = 'tessera', proofPayload?: string) => begin(site, connect, key, proofPayload),
    /** Gives the method's result, or `{ error }`. */
    ask: (method: string, input?: unknown) => begin(site, ask, method, input),
    wallet: () => site.evaluate(() => connector.wallet),
  };
}

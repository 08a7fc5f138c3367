// A profile with 500 wallets and every record at its limit, against one with a single wallet.
import { randomBytes, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseSealed, seal, wrappingOf } from '../../src/keyring/vault/format.ts';
import { serve } from '../devnet/server.ts';
import { PASSWORD } from '../support/calls.ts';
import { openPayments } from '../support/payments.ts';
import type { Bench } from './browser.ts';
import { type Figure, interleave } from './measure.ts';

const ROUNDS = 61;
/** Each has a window or a block to wait for, or a worker to stop. */
const SLOW_ROUNDS = 15;

/** Milliseconds for the approval window to open and draw, which would otherwise be timed too. */
const WINDOW_OPENING = 700;

const hex = (length: number): string => randomBytes(length).toString('hex');
const many = (length: number, make) => Array.from({ length }, (_, index) => make(index));

async function readMasterKey() {
  const [{ masterKey }, { vault }] = [await chrome.storage.session.get(), await chrome.storage.local.get()];
  return { key: masterKey, wrapping: vault };
}

/** By way of a backup, since making 500 phrases would take minutes. The keys are of the right form and size. */
async function fill({ wallet, control }: Bench): Promise<void> {
  const [own] = (await wallet.call('wallet.list')).wallets;
  const [{ identity }] = (await wallet.call('identity.list')).shared;
  const wallets = many(499, (index) => {
    const accounts = own.accounts.map((each) => ({
      ...each,
      id: randomUUID(),
      publicKey: hex(each.publicKey.length / 2),
    }));
    const secrets = Object.fromEntries(accounts.map(({ id }) => [id, { key: hex(32) }]));
    const phrase = { words: many(24, () => hex(3)), passphrase: '' };
    return { id: randomUUID(), name: `Other ${index}`, isBackedUp: true, phrase, accounts, secrets, selected: {} };
  });
  const originOf = (index: number): string => `https://site-${index}.example`;
  const entry = () => ({ raw: `0:${hex(32)}`, isTestnet: true });
  const records = {
    signingLog: many(1000, (index) => ({
      signer: identity.did,
      summary: hex(100),
      origin: originOf(index),
      signedAt: 1,
    })),
    didUses: many(1000, (index) => ({ origin: originOf(index), identity, firstUsedAt: 1, lastUsedAt: 1 })),
    didConnectApps: many(1000, (index) => ({ origin: originOf(index), appDid: identity.did })),
    tonContacts: many(500, (index) => ({ ...entry(), name: `Contact ${index}` })),
    tonRecipients: many(500, () => ({ ...entry(), isTyped: true })),
    credentials: many(50, () => ({ key: hex(32), json: hex(32 * 1024), holder: { walletId: wallets[0].id } })),
  };
  const sites = many(2000, (index) => ({ origin: originOf(index), connectedAt: 1, grants: {}, isBlocked: true }));
  const { key, wrapping } = await control.evaluate(readMasterKey);
  const backup = await seal(
    { vault: { wallets, records }, extras: { settings: {}, sites } },
    Buffer.from(key, 'base64'),
    wrappingOf(parseSealed(wrapping)),
    1,
  );
  await wallet.call('wallet.restoreBackup', { text: JSON.stringify(backup), password: PASSWORD });
}

/** Runs in a page of the extension, so that the driver's own delay is left out. */
async function timeCalls(calls) {
  const start = performance.now();
  for (const [name, params] of calls) {
    const { failure } = await chrome.runtime.sendMessage({ name, params });
    if (failure) throw new Error(failure.message);
  }
  return performance.now() - start;
}

async function stepsOf(bench: Bench, siteUrl: string) {
  const { wallet, control, browser } = bench;
  const payments = await openPayments(bench);
  const walletId = (await wallet.home()).wallet.id;
  const site = await browser.open(siteUrl);
  let sends = 0;

  const timeApproval = (id: string) =>
    control.evaluate(timeCalls, [
      ['approvals.show', { id }],
      ['approvals.approve', { id, revision: 0 }],
    ]);

  async function askFromSite(method: string, params): Promise<string> {
    await site.evaluate((request) => void window.tessera.request(request), { method, params });
    for (;;) {
      const [request] = await wallet.call('approvals.waiting');
      if (request) return sleep(WINDOW_OPENING, request.id);
    }
  }

  const send = (chain) => async () => {
    await payments.untilSent();
    const id = await payments.ask(chain, `send ${++sends}`);
    await wallet.call('approvals.preview', { id });
    return timeApproval(id);
  };

  const switchWallet = () => control.evaluate(timeCalls, [['wallet.switch', { walletId }], ['wallet.state']]);

  return {
    switchWallet,
    signIn: async () => timeApproval(await askFromSite('did_signIn', { nonce: hex(16) })),
    signMessage: async () => timeApproval(await askFromSite('did_signMessage', { message: 'Hello' })),
    sendTon: send('ton'),
    sendUledger: send('uledger'),
    switchAsleep: () => bench.stopWorkers().then(switchWallet),
  };
}

export async function measureLarge(usual: Bench, large: Bench): Promise<Figure[]> {
  await fill(large);
  const site = await serve(0, async () => ({ headers: { 'content-type': 'text/html' }, body: '<p>A site' }));
  const steps = [await stepsOf(usual, site.url), await stepsOf(large, site.url)];
  const figures: Figure[] = [];
  for (const [name, step, rounds, budget] of [
    ['Switching wallet', 'switchWallet', ROUNDS, 1.5],
    ['Signing in at a site', 'signIn', SLOW_ROUNDS, 1.5],
    ["Signing a site's message", 'signMessage', SLOW_ROUNDS, 1.5],
    ['Signing a TON send', 'sendTon', SLOW_ROUNDS, 1.5],
    ['Signing a ULedger send', 'sendUledger', SLOW_ROUNDS, 1.5],
    ['Switching wallet with the worker stopped', 'switchAsleep', SLOW_ROUNDS],
  ]) {
    const [one, all] = await interleave(
      rounds,
      steps.map((each) => each[step]),
    );
    figures.push(
      { name: `${name}, ms`, value: one },
      { name: '  with 500 wallets and full records, times that', value: all / one, budget },
    );
  }
  await site.close();
  return figures;
}

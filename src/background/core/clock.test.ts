// What is signed for a site bears the node's time. The kit's verifiers judge it here with little tolerance.
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { type LocalServer, serve } from '../../../e2e/devnet/server.ts';
import { dapp } from '../../../e2e/support/ton-connect.ts';
import { isValidSignedData } from '../../../e2e/support/ton-verifier.ts';
import { trueSeconds, withClock } from '../../../e2e/support/wrong-clock.ts';
import { verifySignIn, verifyTonProof } from '../../dapp/index.ts';
import { decodeJwt } from '../../did/jwt.ts';
import { walletFromSecretKey } from '../../did/wallet.ts';
import { createWallet } from '../../keyring/new-wallet.ts';
import { FEATURES } from '../features.ts';
import { identityHandlers } from '../identity/handlers.ts';
import { approve, rejectAll } from './approvals/decide.ts';
import { showRequest } from './approvals/review.ts';
import { attach } from './callers.ts';
import { fetchOffset } from './clock.ts';
import { featureOf, useFeatures } from './features/registry.ts';
import { saveNetwork, selectNetwork } from './networks/networks.ts';
import { CORE } from './own-calls.ts';
import { listWaiting } from './queue.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('../../../e2e/support/fake-browser.ts');
  const nothing = async () => ({});
  const runtime = { ...fakeBrowser.runtime, getManifest: () => ({ version: '1.0.0' }) };
  return { default: { ...fakeBrowser, runtime, action: { setBadgeText: nothing }, windows: { create: nothing } } };
});

// A busy machine must not use up the wallet's patience with the node.
vi.mock('../../common/time.ts', async (original) => {
  const time = await original();
  return { ...time, sleep: (milliseconds) => time.sleep(milliseconds > 1000 ? milliseconds * 4 : milliseconds) };
});

useFeatures([CORE, ...FEATURES]);
await createWallet('a long password');

let node: LocalServer;
let site: LocalServer;
let nodeLead = 0;
let nodeGate: Promise<void> | undefined;

beforeEach(async () => {
  [nodeLead, nodeGate] = [0, undefined];
  node = await serve(0, async () => {
    await nodeGate;
    const time = trueSeconds() + nodeLead;
    return { headers: { date: new Date(time * 1000).toUTCString() }, body: { last: { gen_utime: `${time}` } } };
  });
  site = await serve(0, dapp());
  // A new key makes a new client, which has learnt nothing yet.
  await saveNetwork({
    id: 'own',
    chain: 'ton',
    name: 'Own',
    urls: [node.url],
    isTestnet: true,
    apiKey: crypto.randomUUID(),
  });
  await selectNetwork('own');
  return () => Promise.all([node.close(), site.close()]);
});

/** Asks as the site's page. `look` gives the warnings on the review, and `accept` the page's answer. */
async function ask(method, params) {
  const caller = { origin: site.url, callId: crypto.randomUUID() };
  const answer = new Promise((resolve) =>
    attach(caller, { postMessage: ({ outcome }) => outcome && resolve(outcome) }),
  );
  onTestFinished(rejectAll);
  await (await featureOf(method)).methods[method](params, caller);
  const [{ id }] = await listWaiting();
  return {
    look: async () => JSON.stringify((await showRequest(id)).review.warnings),
    async accept() {
      await approve(id, (await showRequest(id)).revision);
      return (await answer).result;
    },
  };
}

const signIn = () => ask('did_signIn', { nonce: 'n' });
const minutesOut = (seconds) => Math.round((seconds - trueSeconds()) / 60) + 0;
const minutesOutOf = ({ token }) => minutesOut(decodeJwt(token).body.iat);
const onServer = () => ({ origin: site.url, now: trueSeconds(), clockTolerance: 60 });

test.each([
  [-600, '10 minutes slow'],
  [600, '10 minutes fast'],
])('%i seconds out, a sign-in, a proof and signed data all bear the true time', (seconds, words) =>
  withClock(seconds, async () => {
    async function reviewAndAccept(asking) {
      const { look, accept } = await asking;
      await vi.waitFor(async () => expect(await look()).toContain(`Your computer's clock is ${words}`), 30_000);
      return accept();
    }
    const signedIn = await reviewAndAccept(signIn());
    expect(verifySignIn(signedIn, { ...onServer(), nonce: 'n' }).did).toBe(signedIn.did);

    const items = [{ name: 'ton_addr' }, { name: 'ton_proof', payload: 'p' }];
    const request = { manifestUrl: `${site.url}/manifest.json`, items };
    const connected = await reviewAndAccept(ask('tonConnect_connect', { protocolVersion: 2, request }));
    const [account, { proof }] = connected.items;
    expect(verifyTonProof({ account, proof }, { ...onServer(), payload: 'p' }).address).toBe(account.address);

    const params = [JSON.stringify({ type: 'text', text: 'I agree' })];
    const data = await reviewAndAccept(ask('tonConnect_send', { method: 'signData', params, id: '1' }));
    expect([minutesOut(data.timestamp), isValidSignedData(account, data, new URL(site.url).host)]).toEqual([0, true]);

    // One question serves all three, and it says nothing of the site or the account.
    expect(node.calls.map(({ url, body }) => url.pathname + url.search + body)).toEqual(['/api/v3/masterchainInfo']);
    expect(JSON.stringify(node.calls[0].headers)).not.toContain(new URL(site.url).host);
  }),
);

test('a right clock is not mentioned', async () => {
  await fetchOffset();
  expect(await (await signIn()).look()).not.toContain('clock');
});

test('the review does not wait for the node, and the signature does', () =>
  withClock(600, async () => {
    let letThrough: () => void;
    nodeGate = new Promise((resolve) => {
      letThrough = resolve;
    });
    // The wallet's patience with the node does not run out while timers stand still.
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const { look, accept } = await signIn().finally(() => vi.useRealTimers());
    expect(await look()).not.toContain('clock');
    const accepting = accept();
    setTimeout(letThrough, 300);
    expect(minutesOutOf(await accepting)).toBe(0);
  }));

test.each([
  ['is down', () => node.setFaults([{ kind: 'down' }])],
  ['never answers', () => node.setFaults([{ kind: 'delay', milliseconds: 3_600_000 }])],
])("with a node that %s, a sign-in goes on by the computer's clock", async (_, spoil) => {
  spoil();
  const result = await withClock(120, async () => (await signIn()).accept());
  expect(minutesOutOf(result)).toBe(2);
  expect(verifySignIn(result, { origin: site.url, nonce: 'n' }).did).toBe(result.did);
});

test.each([1, -1])('a node that is a year out (%i) is not believed', async (sign) => {
  nodeLead = sign * 365 * 86_400;
  const { look, accept } = await signIn();
  await vi.waitFor(async () => expect(await look()).toContain('too much to allow for'), 30_000);
  expect(minutesOutOf(await accept())).toBe(0);
});

test('a clock that is set right during the review is not corrected again', () =>
  withClock(600, async (setClock) => {
    const { look, accept } = await signIn();
    await vi.waitFor(async () => expect(await look()).toContain('10 minutes fast'), 30_000);
    setClock(0);
    expect(await look()).not.toContain('clock');
    expect(minutesOutOf(await accept())).toBe(0);
  }));

test('the tool that verifies a token asks for the time only when its dates fail', async () => {
  const signer = walletFromSecretKey(new Uint8Array(32).fill(1));
  const input = { token: signer.signJwt({}), publicKey: signer.toJSON().pk };
  const verify = (changes) => identityHandlers['identity.verifyToken']({ ...input, ...changes });
  await verify();
  await expect(verify({ token: `${input.token}AA` })).rejects.toThrow();
  expect(node.calls).toEqual([]);
  expect((await withClock(600, verify)).verdict).toBe('The token is valid');
});

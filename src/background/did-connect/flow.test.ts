import { afterEach, expect, test, vi } from 'vitest';
import { accept, look, network, open, startSite } from '../../../e2e/support/did-connect-worker.ts';
import { decodeJwt } from '../../did/jwt.ts';
import { createWallet } from '../../keyring/new-wallet.ts';
import { rejectAll } from '../core/approvals/decide.ts';
import { signingLog } from '../core/approvals/log.ts';
import { listWaiting } from '../core/queue.ts';
import { knownApps } from '../identity/apps.ts';
import { identityHandlers } from '../identity/handlers.ts';
import { sendsArcBlockVersion } from './version.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('../../../e2e/support/fake-browser.ts');
  const nothing = async () => ({});
  return { default: { ...fakeBrowser, action: { setBadgeText: nothing }, windows: { create: nothing } } };
});

await createWallet('a long password');

const RELAY = 'https://relay.example.com';
const posts = (site) => site.calls.filter(({ method }) => method === 'POST');

afterEach(() => {
  network.mockClear();
  vi.useRealTimers();
});

test("another site's link is not even fetched before an approval that names both, which is never remembered", async () => {
  const site = await startSite();
  const session = await site.begin('login');
  await open(RELAY, session.link);
  expect((await look()).text).toContain(`Whoever runs ${RELAY} could end up signed in to ${site.origin}`);
  expect(network).not.toHaveBeenCalled();
  await accept();
  expect(posts(site)).toEqual([]);
  expect((await look()).review.warnings[0]).toMatchObject({ level: 'danger', text: expect.stringContaining(RELAY) });
  await accept();
  expect((await session.status()).status).toBe('succeed');

  await open(RELAY, (await site.begin('login')).link);
  expect((await look()).review.verb).toBe('Go on to another site?');
});

test('a step whose answer goes elsewhere takes that approval too, and a no sends nothing there', async () => {
  const site = await startSite();
  const proxy = await startSite({ key: site.key, baseUrl: site.origin });
  await open(proxy.origin, `${proxy.origin}/api/did/login/auth?_t_=${(await proxy.begin('login')).token}`);
  expect((await look()).text).toContain(`Whoever runs ${proxy.origin} could end up signed in to ${site.origin}`);
  await rejectAll();
  // A decline is sent in the background, and would be on its way by the end of this other flow.
  await (await startSite()).ask('login');
  await accept();
  expect(network.mock.calls.filter(([url]) => url.startsWith(site.origin))).toEqual([]);
});

test('nextWorkflow starts again, and takes that approval if it is for another site', async () => {
  const [site, other] = [await startSite(), await startSite()];
  const last = await other.begin('login');
  const second = await site.begin({ reply: () => ({ nextWorkflow: last.link }) });
  await site.ask({ reply: () => ({ nextWorkflow: second.link, nextUrl: `${site.origin}/next` }) });
  await accept();
  await accept();
  expect((await look()).review.verb).toBe('Go on to another site?');
  expect(other.calls).toEqual([]);
  await accept();
  await accept();
  expect(site.calls.map(({ path }) => path)).not.toContain('/next');
  const [first, again, elsewhere] = [...site.answers, ...other.answers].map(({ userDid }) => userDid);
  expect(again).toBe(first);
  expect(elsewhere).not.toBe(first);
  expect(await listWaiting()).toEqual([]);
});

test.each(['http://app.example.com', 'https://192.168.1.1', 'https://printer.local', 'http://127.0.0.1:1'])(
  '%s is never requested, as a link, a step or a next workflow',
  async (address) => {
    const site = await startSite();
    await open(site.origin, `${address}/auth`);
    expect((await look()).review.isRefused).toBe(true);
    await rejectAll();

    const steering = await startSite({ baseUrl: address });
    await open(steering.origin, `${steering.origin}/api/did/login/auth?_t_=${(await steering.begin('login')).token}`);
    expect((await look()).text).toContain('must be an https address');
    await rejectAll();

    await site.ask({ reply: () => ({ nextWorkflow: `${address}/auth` }) });
    await expect(accept()).rejects.toThrow('must be an https address');
    expect(network.mock.calls.filter(([url]) => url.startsWith(address))).toEqual([]);
  },
);

test('a change of app at a site, and an app met at another site, are warned of', async () => {
  const site = await startSite();
  await site.ask('login');
  expect((await look()).text).toContain('not used this app here before');
  await accept();
  await site.ask('login');
  expect((await look()).review.warnings).toEqual([]);
  await accept();

  await (await startSite({ origin: site.origin })).ask('login');
  expect((await look()).text).toContain('different DID than when you last used it');
  await accept();
  const mirror = await startSite({ key: site.key });
  await mirror.ask('login');
  expect((await look()).text).toContain(`You know this app from ${site.origin}`);
  await accept();
  await mirror.ask('login');
  expect((await look()).text).toContain(`You also use this app at ${site.origin}`);
});

test('forgetting a site forgets its app too', async () => {
  const site = await startSite();
  await site.ask('login');
  await accept();
  await identityHandlers['identity.forget']({ origin: site.origin, did: `did:abt:${site.answers[0].userDid}` });
  expect(JSON.stringify(await knownApps.read())).not.toContain(site.origin);
});

test('a token names its site, challenge and time, and is taken from a wallet whose clock is ahead', async () => {
  const site = await startSite();
  await site.ask('login');
  const now = Date.now();
  vi.useFakeTimers({ toFake: ['Date'], now: now + 120_000 });
  const send = network.getMockImplementation();
  network.mockImplementationOnce((...call) => vi.useRealTimers() && send(...call));
  await accept();
  const { body } = decodeJwt(posts(site)[0].body.userInfo);
  expect(body).toMatchObject({ aud: site.origin, challenge: expect.stringMatching(/^\w{32}$/), version: '1.1.0' });
  expect(body.exp * 1000 - now).toBeLessThan(425_000);
  expect(site.answers).toHaveLength(1);
});

test('a step that expires on screen cannot be approved', async () => {
  const site = await startSite();
  await site.ask('login');
  const { expiresAt } = await look();
  expect(expiresAt - Date.now()).toBeLessThanOrEqual(300_000);
  vi.useFakeTimers({ toFake: ['Date'], now: expiresAt });
  await expect(accept()).rejects.toThrow('expired');
  expect(posts(site)).toEqual([]);
});

test('an answer whose reply is lost is logged, and never sent again', async () => {
  const site = await startSite();
  await site.ask('login');
  const send = network.getMockImplementation();
  network.mockImplementationOnce((...call) => send(...call).then(() => Promise.reject(new TypeError('Reset'))));
  await expect(accept()).rejects.toMatchObject({
    name: 'UnknownOutcome',
    message: expect.stringContaining('Your answer may have arrived'),
  });
  expect(posts(site)).toHaveLength(1);
  expect((await signingLog.read())[0].origin).toBe(site.origin);
  expect(await listWaiting()).toEqual([]);
});

test.each([
  ['answered with error 429', () => new Response('', { status: 429 })],
  ['answered with error 500', () => new Response('{}', { status: 500 })],
  ['not valid JSON', () => new Response('<!doctype html>')],
  ['appPk is missing', () => Response.json({ ok: true })],
  ['limit of 8 MiB', () => new Response(new Uint8Array(9 * 2 ** 20))],
])('a bad reply is explained in the window: %s', async (cause, respond) => {
  network.mockImplementationOnce(async () => respond());
  await open(RELAY, `${RELAY}/auth`);
  expect((await look()).text).toContain(cause);
  await expect(accept()).rejects.toThrow('Review it again');
  expect(network.mock.calls[0][1]).toMatchObject({ redirect: 'error', credentials: 'omit', signal: expect.anything() });
});

test('a flow ends at its limit of steps', async () => {
  const site = await startSite();
  await site.ask({ claims: Array(20).fill({ profile: {} }) });
  for (let step = 0; step < 12; step += 1) await accept();
  expect((await look()).text).toContain('limit of 12 steps');
});

test("ArcBlock's version is sent only in compatibility mode", async () => {
  const site = await startSite();
  for (const isSent of [true, false]) {
    await sendsArcBlockVersion.update(() => isSent);
    await site.ask('login');
    await accept();
  }
  expect(site.answers.map(({ walletVersion }) => walletVersion)).toEqual(['5.0.0', '']);
});

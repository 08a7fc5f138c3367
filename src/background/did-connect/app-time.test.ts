// The app and the node keep the true time, unless a test says otherwise, and the wallet another.
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { serve } from '../../../e2e/devnet/server.ts';
import { accept, allowHost, look, open, startSite } from '../../../e2e/support/did-connect-worker.ts';
import { trueSeconds, withClock } from '../../../e2e/support/wrong-clock.ts';
import { decodeJwt } from '../../did/jwt.ts';
import { createWallet } from '../../keyring/new-wallet.ts';
import { rejectAll } from '../core/approvals/decide.ts';
import { knownOffset } from '../core/clock.ts';
import { saveNetwork, selectNetwork } from '../core/networks/networks.ts';
import { didConnectHandlers } from './handlers.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('../../../e2e/support/fake-browser.ts');
  const nothing = async () => ({});
  return { default: { ...fakeBrowser, action: { setBadgeText: nothing }, windows: { create: nothing } } };
});

// A busy machine must not use up the wallet's patience with the node.
vi.mock('../../common/time.ts', async (original) => {
  const time = await original();
  return { ...time, sleep: (milliseconds) => time.sleep(milliseconds > 1000 ? milliseconds * 4 : milliseconds) };
});

await createWallet('a long password');

const DAY = 86_400;
let nodeLead = 0;
const node = await serve(0, () => {
  const time = trueSeconds() + nodeLead;
  return { headers: { date: new Date(time * 1000).toUTCString() }, body: { last: { gen_utime: `${time}` } } };
});
afterAll(() => node.close());

allowHost(node.url);

let keys = 0;
/** A new key makes a new client, which has learnt nothing yet. */
beforeEach(async () => {
  nodeLead = 0;
  node.setFaults([]);
  node.calls.length = 0;
  await saveNetwork({ id: 'own', chain: 'ton', name: 'Own', urls: [node.url], isTestnet: true, apiKey: `${++keys}` });
  await selectNetwork('own');
});

async function onClock(seconds, action, work) {
  const site = await startSite();
  const session = await site.begin(action);
  await withClock(seconds, async (setClock) => {
    await open(site.origin, session.link);
    await work({ site, session, setClock });
  });
}

test.each([-30, 30])('%i seconds out, a login needs no node and no word about it', (seconds) =>
  onClock(seconds, 'login', async ({ session }) => {
    expect((await look()).text).not.toContain('clock');
    await accept();
    expect([(await session.status()).status, node.calls]).toEqual(['succeed', []]);
  }),
);

test.each([
  [-600, '10 minutes slow'],
  [600, '10 minutes fast'],
  [-7200, '2 hours slow'],
])("%i seconds out, a flow of several steps goes through and names the computer's clock", (seconds, words) =>
  onClock(seconds, 'signature', async ({ site, session }) => {
    const { text, expiresAt } = await look();
    expect(text).toContain(`Your computer's clock is ${words}, going by the network`);
    expect(Math.round((expiresAt - Date.now()) / 60_000)).toBe(5);
    await accept();
    await accept();
    expect((await session.status()).status).toBe('succeed');
    const { exp } = decodeJwt(site.calls.at(-1).body.userInfo).body;
    expect(Math.round((exp - trueSeconds()) / 60)).toBe(5);
    expect(node.calls.map(({ url }) => url.pathname + url.search)).toEqual(['/api/v3/masterchainInfo']);
  }),
);

test('with no node, the app is believed for its own flow and for nothing else', () => {
  node.setFaults([{ kind: 'down' }]);
  return onClock(600, 'login', async ({ session }) => {
    expect((await look()).text).toContain("Your computer's clock is 10 minutes fast, going by this app");
    await accept();
    expect([(await session.status()).status, await knownOffset()]).toEqual(['succeed', undefined]);
  });
});

test('but not by days', () => {
  node.setFaults([{ kind: 'down' }]);
  return onClock(-3 * DAY, 'login', async () => {
    const { review, text } = await look();
    expect(review.isRefused).toBe(true);
    expect(text).toContain("Your computer's clock is 3 days slow");
    expect(text).not.toContain('trusted');
  });
});

test.each([
  [600, 'has expired: it is dated 10 minutes ago'],
  [-600, 'is dated 10 minutes ahead'],
])("where the node and the computer agree, the app's token is out of date (%i)", (seconds, words) => {
  nodeLead = seconds;
  return onClock(seconds, 'login', async () => {
    const { review, text } = await look();
    expect(review.isRefused).toBe(true);
    expect(text).toContain(words);
    expect(text).not.toContain("computer's");
  });
});

test('a lying node does not stop a login', () => {
  nodeLead = 3600;
  return onClock(0, 'login', async ({ session }) => {
    await accept();
    expect((await session.status()).status).toBe('succeed');
  });
});

test('a fast clock that is set right during the review does not spoil the answer', () =>
  onClock(600, 'login', async ({ session, setClock }) => {
    await look();
    setClock(0);
    await accept();
    expect((await session.status()).status).toBe('succeed');
  }));

test('a no reaches the app too', () =>
  onClock(-600, 'login', async ({ site }) => {
    await rejectAll();
    await vi.waitUntil(() => site.declines.length === 1, 30_000);
  }));

test('a credential that has just been issued is kept on a slow clock', () =>
  onClock(-600, 'join', async () => {
    expect((await accept()).message).toContain('You were given a credential');
  }));

test('one with minutes left is imported, listed as valid and shown on a fast clock', async () => {
  const site = await startSite();
  await site.ask('login');
  await accept();
  const expirationDate = new Date(Date.now() + 300_000).toISOString();
  const text = JSON.stringify(await site.issue(site.answers[0].userDid, { expirationDate }));
  const session = await site.begin('credential');
  await withClock(600, async () => {
    const { key } = await didConnectHandlers['credentials.import']({ text });
    expect(await didConnectHandlers['credentials.list']()).toContainEqual(
      expect.objectContaining({ key, isExpired: false }),
    );
    await open(site.origin, session.link);
    await accept();
    await accept();
  });
  expect((await session.status()).status).toBe('succeed');
});

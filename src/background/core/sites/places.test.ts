// Private windows and containers, as the browser names them to the worker.
import { describe, expect, test, vi } from 'vitest';
import { PASSWORD } from '../../../../e2e/support/calls.ts';
import { approve, call, openPage, show, ton, tonConnection, tonPayment } from '../../../../e2e/support/site-worker.ts';
import { formatAddress } from '../../../ton/address.ts';
import { database } from '../storage/database.ts';
import { endPrivateSessionIfOver } from './store.ts';

// Only once the worker's stand-in for it is in place.
const { default: browser } = await import('webextension-polyfill');

const TABS = {
  ordinary: { cookieStoreId: 'firefox-default' },
  private: { incognito: true, cookieStoreId: 'firefox-private' },
  container: { cookieStoreId: 'firefox-container-1' },
  'another container': { cookieStoreId: 'firefox-container-2' },
};
const NAMES = Object.keys(TABS);

let count = 0;

/** One new origin, open in each kind of tab. */
function openEverywhere() {
  const origin = `https://place${++count}.example`;
  return Object.fromEntries(NAMES.map((name, id) => [name, openPage({ origin, tab: { id, ...TABS[name] } })]));
}

const answerOf = async (page, method, params?) => (await page.ask(method, params)).answer();

async function connectAll(page) {
  await page.get('did_signIn', { nonce: 'a nonce' });
  await page.get('uledger_connect');
  return (await page.get('tonConnect_connect', tonConnection(page.origin))).items[0].address;
}

describe.each(NAMES)('a site that is connected in a tab that is %s', (name) => {
  test('is a stranger in every other, and only its own tabs hear of its end', async () => {
    const pages = openEverywhere();
    await connectAll(pages[name]);
    expect(Object.keys((await answerOf(pages[name], 'wallet_getConnection')).result)).toEqual(['did', 'uledger']);
    for (const page of Object.values(pages).filter((each) => each !== pages[name])) {
      expect(await answerOf(page, 'wallet_getConnection')).toEqual({ result: {} });
      for (const [method, params] of [
        ['tonConnect_restore'],
        ['did_signMessage', { message: 'Hello' }],
        ['uledger_sendTransaction', { payloadType: 'DATA', payload: 'Hello' }],
      ])
        expect((await answerOf(page, method, params)).failure.kind).toBe('notConnected');
      await answerOf(page, 'wallet_disconnect');
    }

    const tell = vi.spyOn(browser.tabs, 'sendMessage').mockClear();
    const [site, ...others] = (await call('sites.list')).filter(({ origin }) => origin === pages[name].origin);
    expect([Object.keys(site.grants), others]).toEqual([['did', 'uledger', 'ton'], []]);
    await call('sites.revoke', site);
    expect(tell.mock.calls.map(([id]) => id)).toEqual([NAMES.indexOf(name)]);
  });
});

test('the review says that connecting links a private window or a container to the rest', async () => {
  for (const [name, page] of Object.entries(openEverywhere())) {
    const { warnings } = (await show((await page.ask('did_connect')).id)).review;
    expect(warnings.some(({ text }) => text.includes('from elsewhere'))).toBe(name !== 'ordinary');
  }
});

test('a private window leaves its site in nothing that is stored, and its grants go with the last one', async () => {
  const { private: page } = openEverywhere();
  const address = await connectAll(page);
  await page.get('did_signMessage', { message: 'Hello' });
  await ton.fund(address, 10n ** 9n);
  const { id, answer } = await page.ask('tonConnect_send', tonPayment(formatAddress(address, true)));
  await approve(id);
  await answer();
  const opened = await database();
  const stored = await Promise.all([...opened.objectStoreNames].map((name) => opened.getAll(name)));
  expect(JSON.stringify(stored)).toContain(id);
  expect(JSON.stringify([stored, await call('approvals.log'), await call('identity.list')])).not.toContain(page.origin);

  const windows = [1, 2].map((each) => ({ id: each, incognito: true }));
  browser.windows.getAll = async () => [{ id: 0, incognito: false }, ...windows];
  const isListed = async () => (await call('sites.list')).some(({ origin }) => origin === page.origin);
  await endPrivateSessionIfOver(windows.pop().id);
  expect(await isListed()).toBe(true);
  await endPrivateSessionIfOver(1);
  expect(await isListed()).toBe(false);
});

test('a block made in an ordinary window holds everywhere, and one made elsewhere only there', async () => {
  const listRejected = async (pages) => {
    const rejected = [];
    for (const name of NAMES) if (!(await pages[name].ask('did_connect')).id) rejected.push(name);
    return rejected;
  };
  const [first, second] = [openEverywhere(), openEverywhere()];
  await call('sites.block', { origin: first.ordinary.origin });
  await call('sites.block', { origin: second.ordinary.origin, space: 'private' });
  expect([await listRejected(first), await listRejected(second)]).toEqual([NAMES, ['private']]);
});

test("a backup holds no container's site, and a reset forgets the private ones", async () => {
  const pages = openEverywhere();
  for (const name of ['ordinary', 'private', 'container']) await pages[name].get('did_connect');
  const text = await call('wallet.exportBackup', { password: PASSWORD });
  await call('sites.block', { origin: 'https://blocked.example', space: 'private' });
  await call('wallet.reset');
  await call('wallet.restoreBackup', { text, password: PASSWORD });
  expect(new Set((await call('sites.list')).map(({ space }) => space))).toEqual(new Set([undefined]));
});

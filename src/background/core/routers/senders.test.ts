// The manifest and the relay keep most of these from the worker, which must refuse them by itself all the same.
import { expect, test } from 'vitest';
import { approve, openPage } from '../../../../e2e/support/site-worker.ts';
import { findOwn } from '../features/registry.ts';

const connectionOf = async (page) => (await page.ask('wallet_getConnection')).answer();

test.each([
  ['a frame', { frameId: 7 }],
  ['a prerendered page', { documentLifecycle: 'prerender' }],
  ['a page in the back-forward cache', { documentLifecycle: 'cached' }],
])('%s of a connected site is refused', async (_, sender) => {
  const page = openPage();
  const { origin } = page;
  const { did } = await page.get('did_connect');
  expect(await connectionOf(openPage({ origin }))).toMatchObject({ result: { did: { did } } });
  expect(await connectionOf(openPage({ origin, ...sender }))).toMatchObject({ failure: { kind: 'notConnected' } });
});

test.each(['http://plain.example', 'file://', 'null'])('the origin %s is refused', async (origin) => {
  expect(await connectionOf(openPage({ origin }))).toMatchObject({ failure: { kind: 'notConnected' } });
});

test('an answer is given again only to the origin that asked', async () => {
  const page = openPage();
  const { id, answer } = await page.ask('did_connect', {}, 'one id');
  await approve(id);
  const outcome = await answer();
  const [again, stranger] = [openPage({ origin: page.origin }), openPage()];
  for (const each of [stranger, again]) await each.post({ callId: 'one id' });
  expect(again.replies).toMatchObject([{ outcome }]);
  expect(stranger.replies).toMatchObject([{ outcome: { failure: expect.anything() } }]);
});

test('a message that is not a call is passed over', async () => {
  const page = openPage();
  const text = JSON.stringify({ method: 'wallet_getConnection' });
  for (const message of [null, 'text', { text }, { callId: 'a'.repeat(65), text }, { callId: '1', text: 7 }]) {
    await page.post(message);
  }
  expect(page.replies).toEqual([]);
  expect(await connectionOf(page)).toEqual({ result: {} });
});

test('a name finds nothing that a list only inherits', () => {
  const found = ['listed', 'constructor', '__proto__'].map((name) => findOwn({ listed: 1 }, name));
  expect(found).toEqual([1, undefined, undefined]);
});

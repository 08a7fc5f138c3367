import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { deliver, openAccount } from '../../e2e/devnet/uledger/account.ts';
import { startUledgerNode } from '../../e2e/devnet/uledger/node.ts';
import { WalletError } from '../common/errors.ts';
import { advance } from './delivery.ts';
import { connect, fetchRegistration } from './node.ts';

async function start(options) {
  const first = await startUledgerNode({ blockDelay: 0, ...options });
  const second = await startUledgerNode({ blockDelay: 0, ...options, ledgers: first.ledgers });
  onTestFinished(() => Promise.all([first.close(), second.close()]));
  const alice = await openAccount([first.url, second.url], 'alice', options);
  await alice.register();
  await vi.waitUntil(() => first.ledger.wallets.size);
  const posts = () =>
    [...first.calls, ...second.calls].map(({ body }) => body).filter((body) => body.includes('"DATA"'));
  const written = () => first.ledger.transactions.filter(({ payloadType }) => payloadType === 'DATA');
  return { first, second, alice, posts, written };
}

test.each(
  ['merkle', 'digest'].flatMap((dialect) =>
    ['drop', 'down', '429', '500', 'html', 'nonsense'].map((kind) => [kind, dialect]),
  ),
)('after "%s" from every %s node the same bytes are sent again and written once', async (kind, dialect) => {
  const { first, second, alice, posts, written } = await start({ dialect });
  const delivery = await alice.sign('DATA', 'once');
  for (const node of [first, second]) {
    node.setFaults([
      { kind, match: 'POST', times: 1 },
      { kind: kind === '429' ? '500' : kind, match: 'GET', times: 2 },
    ]);
  }
  expect((await deliver(delivery)).state).toBe('confirmed');
  expect(posts()).toEqual(Array(3).fill(delivery.body));
  expect(written()).toHaveLength(1);
});

test('waits as long as a busy node asks', async () => {
  const { first, alice, posts } = await start();
  first.setFaults([{ kind: '429', times: 1, match: 'POST' }]);
  const { delivery } = await advance({ ...(await alice.sign('DATA', 'wait')), urls: [first.url] }, 0);
  await advance(delivery, 999);
  expect(posts()).toHaveLength(1);
  await advance(delivery, 1000);
  expect(posts()).toHaveLength(2);
});

test('moves to the next node when the first is down, or has forgotten the transaction', async () => {
  const { first, second, alice, written } = await start();
  const answer = { transactionId: 'lost', status: 'SUBMITTED', output: 'TO_BE_PROCESSED' };
  const forgotten = { ...(await alice.sign('DATA', 'lost')), answer, answeredAt: 0 };
  expect((await advance(forgotten, 9000)).delivery).toEqual(forgotten);
  expect((await deliver(forgotten)).delivery.urls[0]).toBe(second.url);
  first.setFaults([{ kind: 'down' }]);
  expect((await alice.send('DATA', 'down')).state).toBe('confirmed');
  expect(written()).toHaveLength(2);
});

test('says "submitted" at a node with no status call, also when the first reply was lost', async () => {
  const { first, alice } = await start({ isMinimal: true });
  expect((await alice.send('DATA', 'plain')).state).toBe('submitted');
  first.setFaults([{ kind: 'drop', match: 'POST', times: 1 }]);
  expect((await deliver({ ...(await alice.sign('DATA', 'lost')), urls: [first.url] })).state).toBe('submitted');
  expect((await (await openAccount([first.url], 'stranger')).send('DATA', '')).state).toBe('failed');
});

test('a refusal is a failure only if no earlier copy can have arrived', async () => {
  const { first, alice } = await start();
  const delivery = await alice.sign('DATA', 'twice');
  expect((await deliver(delivery)).state).toBe('confirmed');
  expect(await deliver(delivery)).toMatchObject({ state: 'failed', sentence: expect.stringContaining('already has') });
  const malformed = { ...delivery, body: '{}' };
  expect((await deliver(malformed)).state).toBe('failed');
  first.setFaults([{ kind: 'drop', times: 1 }]);
  expect(await deliver(malformed)).toMatchObject({ state: 'submitted', sentence: expect.stringContaining('may have') });
});

test('one node’s rejection of a repeat is no failure while another node has the first copy', async () => {
  const { first, alice, written } = await start({ dialect: 'digest' });
  // It has yet to hear that Alice is registered.
  const lagging = await startUledgerNode({ dialect: 'digest', blockDelay: 0 });
  onTestFinished(() => lagging.close());
  const send = async (text, faults) => {
    const delivery = { ...(await alice.sign('DATA', text)), urls: [first.url, lagging.url] };
    first.setFaults([{ kind: 'drop', match: 'POST', times: 1 }, ...faults]);
    return (await deliver(delivery)).state;
  };
  expect(await send('heard of', [])).toBe('confirmed');
  expect(await send('not heard of', [{ kind: 'down' }])).toBe('submitted');
  await vi.waitUntil(() => written().length === 2);
});

test('a clock that is set back does not stretch a wait', async () => {
  const { alice } = await start();
  const delivery = { ...(await alice.sign('DATA', 'skewed')), notBefore: Date.now() + 86_400_000 };
  expect((await deliver(delivery)).state).toBe('confirmed');
});

test('names a dead node and a missing chain', async () => {
  const { first } = await start();
  await expect(connect({ urls: [first.url] }, 'other')).rejects.toThrow('does not have the chosen chain');
  first.setFaults([{ kind: 'down' }]);
  await expect(connect({ urls: [first.url] })).rejects.toThrow(/127.0.0.1:\d+ could not be reached/);
});

test('any reply ends in a value or a named error, and none is taken for a confirmation by chance', async () => {
  onTestFinished(() => vi.unstubAllGlobals());
  const names = fc.constantFrom('nodeId', 'chainsInfo', 'transactionId', 'status', 'output', 'state', 'enabled');
  const replies = fc.oneof(fc.string(), fc.json(), fc.dictionary(names, fc.jsonValue()).map(JSON.stringify));
  const isHandled = fc.asyncProperty(replies, fc.constantFrom(200, 201, 400, 404, 429, 503), async (text, status) => {
    vi.stubGlobal('fetch', async () => new Response(text, { status }));
    const url = 'http://127.0.0.1';
    const posted = await advance({ urls: [url], blockchainId: 'a', dialect: 'merkle', body: '{}' });
    expect([posted.state, (await advance(posted.delivery)).state]).not.toContain('confirmed');
    const results = await Promise.allSettled([connect({ urls: [url] }), fetchRegistration({ url }, 'a', 'b')]);
    return results.every((result) => result.status === 'fulfilled' || result.reason instanceof WalletError);
  });
  await fc.assert(isHandled);
});

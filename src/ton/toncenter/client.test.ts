import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import * as v from 'valibot';
import { afterAll, expect, test, vi } from 'vitest';
import { serve } from '../../../e2e/devnet/server.ts';
import { WalletError } from '../../common/errors.ts';
import { fetchState, requireSeqno } from './accounts.ts';
import { createToncenter } from './client.ts';
import { fetchHistory } from './history.ts';
import { listJettons, listNfts } from './holdings.ts';

const ME = `0:${'a1'.repeat(32)}`;
const OTHER = `0:${'B2'.repeat(32)}`;
let answer = () => ({ body: {} });
const server = await serve(0, (call) => answer(call));
const connect = (apiKey = 'secret-key') => createToncenter({ url: server.url, apiKey, isTestnet: false });

afterAll(() => server.close());

/** The gaps in milliseconds between the requests that `work` makes. */
async function gapsOf(reply, work) {
  const times = [];
  answer = () => reply(times.push(performance.now()));
  await work();
  return times.slice(1).map((time, index) => time - times[index]);
}

test('without a key, requests made at once leave a second apart', async () => {
  const node = connect('');
  const started = performance.now();
  answer = () => ({ body: { wallets: [] } });
  await Promise.all([1, 2, 3].map(() => fetchState(node, ME)));
  expect(performance.now() - started).toBeGreaterThan(2000);
  expect(server.calls.at(-1).headers).not.toHaveProperty('x-api-key');
});

test('backs off longer after each 429, then succeeds', async () => {
  const limited = { status: 429, body: { ok: false, result: 'Ratelimit exceed', code: 429 } };
  const reply = (count) => (count < 3 ? limited : { body: { last: { gen_utime: '77' } } });
  const gaps = await gapsOf(reply, async () => expect(await connect().fetchChainTime()).toBe(77));
  expect(gaps[0]).toBeGreaterThanOrEqual(1000);
  expect(gaps[1]).toBeGreaterThanOrEqual(2000);
  expect(server.calls.at(-1).headers['x-api-key']).toBe('secret-key');
});

test.each([
  [401, { ok: false, error: 'API key does not exist', code: 401 }, 'refused the API key'],
  [422, { error: 'address of account is required' }, 'error 422: address of account is required.'],
  [504, { ok: false, result: 'LITE_SERVER_NETWORK timeout' }, 'error 504: LITE_SERVER_NETWORK timeout.'],
  [500, 'failed to push task', 'error 500: failed to push task.'],
  [500, { error: 'bad key secret-key' }, 'bad key ….'],
  [500, { error: 'External message was not accepted: exitcode=133, steps=25' }, 'sequence number is already used'],
  [502, '<html>Bad gateway</html>', 'answered with error 502.'],
  [200, '<html>Sign in</html>', 'cannot read'],
  [200, { ok: false, error: 'no' }, 'cannot read'],
])('a failed request (%i %j) is an error, never seqno 0', async (status, body, cause) => {
  answer = () => ({ status, body });
  await expect(fetchState(connect(), ME)).rejects.toThrow(cause);
});

test.each([
  [{ status: 500, body: { error: 'timeout: context deadline exceeded' } }, 2],
  [{ status: 422, body: { error: 'timeout: context deadline exceeded' } }, 2],
  [undefined, 2],
  [{ status: 422, body: { error: 'address of account is required' } }, 1],
  [{ status: 500, body: { error: 'exitcode=33' } }, 1],
])('a failure that may pass is tried again, and no other: %j', async (failure, attempts) => {
  const before = server.calls.length;
  server.setFaults(failure ? [] : [{ kind: 'down', times: 1 }]);
  answer = () => (failure && server.calls.length === before + 1 ? failure : { body: { last: { gen_utime: '77' } } });
  const time = await connect()
    .fetchChainTime()
    .catch(() => undefined);
  expect([time, server.calls.length - before]).toEqual([attempts === 2 ? 77 : undefined, attempts]);
});

test('what the user waits for goes first, and what nobody awaits is never asked', async () => {
  const node = connect();
  const before = server.calls.length;
  answer = () => ({ body: {} });
  const dropped = new AbortController();
  const ask = (name, manner = {}) => node.with(manner).get(name, {}, v.unknown());
  const asked = [
    ask('first'),
    ask('idle'),
    ask('typed', { signal: dropped.signal }),
    ask('review', { isUrgent: true }),
  ];
  dropped.abort();
  expect((await Promise.allSettled(asked)).map(({ status }) => status)).toEqual([
    'fulfilled',
    'fulfilled',
    'rejected',
    'fulfilled',
  ]);
  expect(server.calls.slice(before).map(({ url }) => url.pathname)).toEqual(['/api/first', '/api/review', '/api/idle']);
});

test("a node is slow for keeping a request, not for the time spent in Tessera's own line", async () => {
  const [queued, kept] = [vi.fn(), vi.fn()];
  answer = async ({ url }) => sleep(url.pathname.endsWith('slow') ? 4200 : 0, { body: {} });
  const keyless = connect('').with({ onSlow: queued });
  await Promise.all([
    ...[1, 2, 3, 4, 5].map(() => keyless.get('quick', {}, v.unknown())),
    connect().with({ onSlow: kept }).get('slow', {}, v.unknown()),
  ]);
  expect([queued.mock.calls.length, kept.mock.calls.length]).toEqual([0, 1]);
});

test('seqno is 0 only for an account that the node shows undeployed', async () => {
  const seqnoOf = async (...wallets) => {
    answer = () => ({
      body: { wallets: wallets.map((row) => ({ address: ME.toUpperCase(), is_wallet: true, ...row })) },
    });
    return requireSeqno(await fetchState(connect(), ME));
  };
  expect(await seqnoOf()).toBe(0);
  expect(await seqnoOf({ status: 'uninit', balance: '5' })).toBe(0);
  expect(await seqnoOf({ status: 'active', seqno: 9 })).toBe(9);
  await expect(seqnoOf({ status: 'active' })).rejects.toThrow('sequence number');
  await expect(seqnoOf({ status: 'frozen' })).rejects.toThrow('frozen');
  await expect(seqnoOf({ status: 'active', seqno: 9, is_signature_allowed: false })).rejects.toThrow('key off');
});

test.each([
  [{ valid: true, extra: { decimals: '0' } }, 0],
  [{ valid: true, extra: { decimals: 6 } }, 6],
  [{ valid: true }, 9],
  [{ valid: true, extra: { decimals: '256' } }, undefined],
  [{ valid: true, extra: { decimals: '' } }, undefined],
  [{ valid: false }, undefined],
  [{}, undefined],
])('metadata %j means %s decimals', async (info, decimals) => {
  const jetton_wallets = [{ address: OTHER, owner: ME, jetton: OTHER, balance: '1' }];
  answer = () => ({
    body: { jetton_wallets, metadata: { [OTHER]: { token_info: [{ type: 'jetton_masters', ...info }] } } },
  });
  const [{ jetton }] = await listJettons(connect(), ME);
  expect(jetton.decimals).toBe(decimals);
});

test('pages lose and repeat nothing while transfers arrive, even within one long trace', async () => {
  const action = (lt, id) => ({ action_id: `${id}`, trace_end_lt: `${lt}`, end_utime: 1, type: 'new', details: null });
  const all = [9, 8, 8, 8, 8, 8, 8, 8, 7, 6].map(action);
  answer = ({ url: { searchParams } }) => {
    const [endLt, offset, limit] = ['end_lt', 'offset', 'limit'].map((name) => Number(searchParams.get(name)));
    const actions = all.filter((one) => !endLt || one.trace_end_lt <= endLt).slice(offset, offset + limit);
    all.unshift(action(100, 'later'));
    return { body: { actions } };
  };
  const ids = [];
  for (let page = {}; page.next || ids.length === 0; ) {
    page = await fetchHistory(connect(), ME, 3, page.next);
    ids.push(...page.deeds.map(({ id }) => id.at(-1)));
  }
  expect(ids.join('')).toBe('0123456789');
});

test('a page ends between two traces, so that a deed of several actions is read whole', async () => {
  const action = (lt, id) => ({ action_id: `${id}`, trace_end_lt: `${lt}`, end_utime: 1, type: 'new', details: null });
  answer = () => ({ body: { actions: [9, 8, 7, 7].map(action) } });
  const { deeds, next } = await fetchHistory(connect(), ME, 3);
  expect([deeds.length, next]).toEqual([2, { endLt: '7', offset: 0 }]);
});

test('any reply ends in a value or a named error', async () => {
  const leaf = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(ME, '12', 'active', 'jetton_swap'));
  const keys = 'address owner jetton balance status owner_address index source asset amount dex_incoming_transfer';
  const row = fc.dictionary(fc.constantFrom(...keys.split(' ')), leaf);
  await fc.assert(
    fc.asyncProperty(row, fc.constantFrom('ton_transfer', 'jetton_swap', 'jetton_mint', 'x'), async (details, type) => {
      const actions = [{ action_id: 'a', trace_end_lt: '1', end_utime: 1, type, details }];
      answer = () => ({ body: { wallets: [details], jetton_wallets: [details], nft_items: [details], actions } });
      const readers = [fetchState, listJettons, listNfts, (node) => fetchHistory(node, ME, 5)];
      for (const { status, reason } of await Promise.allSettled(readers.map((read) => read(connect(), ME)))) {
        if (status === 'rejected') expect(reason).toBeInstanceOf(WalletError);
      }
    }),
  );
});

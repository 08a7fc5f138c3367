// A send from the form to its outcome, on a node that is as awkward as the real one.
import { beginCell, toNano } from '@ton/core';
import { afterEach, expect, test, vi } from 'vitest';
import { friendly, newAddress } from '../../../e2e/support/ton.ts';
import { call, startTonWorker } from '../../../e2e/support/ton-worker.ts';
import { listJettons } from '../../ton/toncenter/holdings.ts';
import { readNetwork } from '../core/networks/networks.ts';
import { nodeOf } from '../core/networks/ton-node.ts';

const { ton, openAccount, requestsOf } = await startTonWorker();
const to = newAddress();
const level = (wanted, text) => ({ level: wanted, text: expect.stringContaining(text) });

afterEach(() => {
  ton.setFaults([]);
  ton.setIndexDelay(0);
});

test('coins, a jetton and a jetton for a name each take the same five requests', async () => {
  const { raw, scope, send } = await openAccount();
  const asset = await ton.mintJetton(raw, 9n, { symbol: 'FEW', decimals: 0 });
  ton.registerName('few.ton', newAddress());
  for (const form of [{ to: newAddress() }, { to: newAddress(), asset }, { to: 'few.ton', asset }]) {
    await call('ton.jettons', scope);
    await call('ton.draft', { ...scope, ...form });
    const requests = await requestsOf(async () =>
      expect((await send({ ...form, amount: '1' })).status).toBe('confirmed'),
    );
    expect(requests).toEqual(['walletStates', 'emulateTrace', 'actions', 'message', 'traces']);
  }
});

test("the form's list of tokens is asked for again when it cannot decide", async () => {
  const { raw, scope, review } = await openAccount();
  const options = { symbol: 'MORE', decimals: 0 };
  const asset = await ton.mintJetton(raw, 9n, options);
  await call('ton.jettons', scope);
  await ton.mintJetton(raw, 1n, options);
  for (const form of [{ amount: '10' }, { isSendAll: true }]) {
    expect((await review({ to, asset, ...form })).changes).toMatchObject([{ amount: '-10' }]);
  }
});

test('a name that is still being typed is not looked up', async () => {
  const { scope } = await openAccount();
  ton.registerName('alice.ton', to);
  const typed = ['a.ton', 'al.ton', 'ali.ton', 'alic.ton', 'alice.ton'];
  const requests = await requestsOf(() =>
    Promise.allSettled(typed.map((text) => call('ton.draft', { ...scope, to: text }))),
  );
  expect(requests.length).toBeLessThanOrEqual(2);
  expect(ton.calls.at(-1).url.searchParams.get('domain')).toBe('alice.ton');
});

test('one failed read after Approve does not end the request', async () => {
  const { ask, approve, settled } = await openAccount();
  const id = await ask({ to, amount: '1' });
  ton.setFaults([
    { kind: '500', match: 'masterchainInfo', times: 1 },
    { kind: 'down', match: 'walletStates', times: 1 },
  ]);
  await approve(id);
  expect((await settled(id)).status).toBe('confirmed');
});

test('a second transfer is simulated and sent while the first is not yet indexed', async () => {
  const { raw, review, approve, settled } = await openAccount();
  ton.setIndexDelay(3000);
  await approve((await review({ to, amount: '1' })).id);
  await vi.waitUntil(() => ton.ledger.seqno(raw) === 1);
  const second = await review({ to, amount: '2' });
  expect(second.preview).toMatchObject({
    warnings: [],
    rows: [{ value: expect.stringMatching(/^about 0\.000\d+ GRAM/) }],
  });
  await approve(second.id);
  expect((await settled(second.id)).status).toBe('confirmed');
  expect(ton.ledger.transfers(raw).map(({ amount }) => amount)).toEqual([toNano(1), toNano(2)]);
});

test('a simulation does not vouch for an account with a transfer in flight', async () => {
  const { raw, review, approve, settled } = await openAccount();
  const first = await review({ to, amount: '1' });
  ton.loseMessages(1);
  await approve(first.id);
  const second = await review({ to, amount: '2' });
  await settled(first.id);
  expect(await requestsOf(() => approve(second.id))).toContain('walletStates');
  expect([(await settled(second.id)).status, ton.ledger.seqno(raw)]).toEqual(['confirmed', 2]);
});

test('a simulation vouches for half a minute only', async () => {
  const { review, approve, settled } = await openAccount();
  const { id } = await review({ to, amount: '1' });
  vi.setSystemTime(Date.now() + 31_000);
  const requests = await requestsOf(() => approve(id)).finally(() => vi.useRealTimers());
  expect(requests).toEqual(expect.arrayContaining(['walletStates', 'masterchainInfo']));
  await settled(id);
});

test('a transfer that is sent again while the index lags never reads as an error', async () => {
  const { raw, review, approve } = await openAccount();
  const { id } = await review({ to, amount: '1' });
  ton.setIndexDelay(600_000);
  const notes = new Set();
  const before = ton.calls.length;
  await approve(id);
  await vi.waitUntil(async () => {
    const { note, status } = await call('activity.get', { id });
    notes.add(note);
    const sends = ton.calls.slice(before).filter(({ url }) => url.pathname.endsWith('/message'));
    if (sends.length === 2 && ton.calls.at(-1).url.pathname.endsWith('/traces')) ton.setIndexDelay(0);
    return status === 'confirmed';
  }, 30_000);
  expect([...notes].join()).not.toMatch(/error|refused|keeps trying/);
  expect(ton.ledger.transfers(raw)).toHaveLength(1);
});

test('a token without decimals is sent whole or by a link, and never by a typed amount', async () => {
  const { raw, ask, send } = await openAccount();
  const asset = await ton.mintJetton(raw, 9n, { symbol: 'DEAD', isDead: true });
  await expect(ask({ to, asset, amount: '1' })).rejects.toThrow('You can still send all of it');
  await send({ to: `ton://transfer/${to}?jetton=${friendly(asset)}&amount=4` });
  expect((await send({ to, asset, isSendAll: true })).changes).toMatchObject([
    { amount: '-5', asset: { decimals: undefined } },
  ]);
  expect(ton.ledger.jettonBalance(to, asset)).toBe(9n);
});

test("a token for someone's jetton wallet, and coins for an unused contract address, are dangers", async () => {
  const { raw, review } = await openAccount();
  const options = { symbol: 'LOST', decimals: 0 };
  const asset = await ton.mintJetton(raw, 9n, options);
  await ton.mintJetton(ton.faucetAddress, 1n, options);
  const [{ wallet }] = await listJettons(nodeOf(await readNetwork('ton', 'own')), ton.faucetAddress.toLowerCase());
  expect((await review({ to: friendly(wallet, true), asset, amount: '1' })).warnings).toContainEqual(
    level('danger', "not its owner's address"),
  );
  expect((await review({ to: friendly(newAddress(), true), amount: '1' })).warnings).toContainEqual(
    level('danger', 'nothing will come back'),
  );
});

test('an unreadable order to an own NFT or jetton wallet names it', async () => {
  const { raw, review } = await openAccount();
  await ton.mintJetton(raw, 9n, { symbol: 'MINE', decimals: 0 });
  const [{ wallet }] = await listJettons(nodeOf(await readNetwork('ton', 'own')), raw);
  const bin = beginCell().storeUint(0xdeadbeef, 32).endCell().toBoc().toString('base64url');
  const warningsFor = async (contract) =>
    (await review({ to: `ton://transfer/${friendly(contract, true)}?amount=50000000&bin=${bin}` })).warnings;
  expect(await warningsFor(await ton.mintNft(raw, { domain: 'mine.ton' }))).toContainEqual(
    level('danger', 'your NFT mine.ton'),
  );
  expect(await warningsFor(wallet)).toContainEqual(level('danger', 'lose all 9 MINE'));
});

import { toNano } from '@ton/core';
import { expect, test, vi } from 'vitest';
import { lookAlikeOf, newAddress } from '../../../e2e/support/ton.ts';
import { call, startTonWorker } from '../../../e2e/support/ton-worker.ts';
import { parseAddress } from '../../ton/address.ts';

const { ton, openAccount, requestsOf } = await startTonWorker();
const rawOf = (address) => parseAddress(address, true).raw;
const transfer = (source, destination, value, comment) => ({
  type: 'ton_transfer',
  details: { source: rawOf(source), destination: rawOf(destination), value: String(value), comment },
});

test.each([30, 600])(
  'a look-alike of someone paid through another wallet %i entries ago is marked',
  async (distance) => {
    const { raw, history, review } = await openAccount();
    const friend = newAddress();
    ton.replay(raw, { actions: [transfer(raw, friend, toNano(1))] });
    for (let count = 0; count < distance; count++)
      ton.replay(raw, { actions: [transfer(lookAlikeOf(friend), raw, 1)] });
    const marked = { warning: expect.stringContaining('looks like one you know'), isJunk: true };
    expect((await history()).items[0]).toMatchObject(marked);

    // The payee is remembered, so the next visit does not search for it.
    expect(await requestsOf(async () => expect((await history()).items[0]).toMatchObject(marked))).toEqual(['actions']);
    const { warnings } = await review({ to: lookAlikeOf(friend), amount: '1' });
    expect(warnings).toContainEqual({ level: 'danger', text: expect.stringContaining(`looks like ${friend}`) });
  },
);

test("a stranger's dust is folded away, and a link in a stranger's comment is marked", async () => {
  const { raw, history } = await openAccount();
  const [friend, stranger] = [newAddress(), newAddress()];
  ton.replay(raw, { actions: [transfer(raw, friend, toNano(1))] });
  const link = expect.stringContaining('has a link');
  for (const [from, value, comment, isJunk, warning] of [
    [stranger, 1, 'Claim 500 USDT at t.me/claim_usdt_bot', true, link],
    [stranger, toNano(1), 'see ｔｏｎ－ｇｉｆｔ．ｏｒｇ', false, link],
    [stranger, toNano(1), 'write to @prize_bot', false, link],
    [stranger, toNano('0.009'), undefined, true, undefined],
    [stranger, toNano('0.01'), 'Rent for Jan. 1.5 rooms', false, undefined],
    [friend, 1, 'example.org', false, undefined],
  ]) {
    ton.replay(raw, { actions: [transfer(from, raw, value, comment)] });
    expect((await history()).items[0]).toMatchObject({ isJunk, warning });
  }
});

test('a bounced transfer is one failed entry, and adds nothing to the file', async () => {
  const { raw, scope, history, send } = await openAccount();
  const contract = await ton.mintJetton(newAddress(), 1n, { symbol: 'WALL' });
  expect((await send({ to: contract, amount: '5', comment: 'a comment is no order' })).status).toBe('failed');
  const entries = (await history()).items.filter(({ changes }) => changes.length > 0);
  expect(entries.map(({ status, changes }) => [status, changes[0].amount])).toEqual([
    ['failed', '-5000000000'],
    ['confirmed', '10000000000'],
  ]);
  const { text } = await call('ton.historyCsv', scope);
  expect(
    text
      .split('\r\n')
      .slice(1)
      .reduce((total, row) => total + Number(row.split(',')[3] ?? 0), 0),
  ).toBe(10);
  expect(ton.ledger.balance(raw)).toBeGreaterThan(toNano('9.99'));
});

test('an extra currency has a line beside its coins', async () => {
  const { raw, history } = await openAccount();
  await ton.forgeTransfer(newAddress(), raw, toNano(5), { currencies: { 100: 7n } });
  expect((await history()).items[0]).toMatchObject({
    verb: 'Received',
    changes: [{ amount: '5000000000' }, { amount: '7', asset: { name: 'Extra currency 100' } }],
  });
});

test('a confirmed transfer is listed before the index has its action', async () => {
  const { scope, history, send } = await openAccount();
  ton.setIndexDelay(2000);
  const { transactionId } = await send({ to: newAddress(), amount: '1' });
  const isListed = async () => (await history()).items.some((entry) => entry.transactionId === transactionId);
  expect([await isListed(), (await call('ton.latest', scope)).entry.transactionId]).toEqual([false, transactionId]);
  await vi.waitUntil(isListed, 10_000);
});

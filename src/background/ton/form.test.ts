// Links and amounts as people paste them, from the send form to the review.
import { expect, test } from 'vitest';
import { friendly } from '../../../e2e/support/ton.ts';
import { call, startTonWorker } from '../../../e2e/support/ton-worker.ts';

const { ton, openAccount } = await startTonWorker();
const SHOP = friendly(`0:${'5a'.repeat(32)}`);

test('a link from a chat pays its amount with its memo, and nothing of the lines around it', async () => {
  const { scope, review } = await openAccount();
  const to = `Here you are:\nmtw://transfer/${SHOP}?amount=1500000000&memo=100% paid\nThanks!`;
  expect(await call('ton.draft', { ...scope, to })).toMatchObject({ comment: '100% paid', link: { amount: '1.5' } });
  const shown = await review({ to });
  expect(shown.changes).toMatchObject([{ amount: '-1500000000' }]);
  expect(JSON.stringify(shown)).toContain('"100% paid"');
});

test('an amount whose unit the link does not give is never paid until it is typed', async () => {
  const { scope, ask, review } = await openAccount();
  const to = `ton:${SHOP}?amount=2&memo=0012`;
  expect(await call('ton.draft', { ...scope, to })).toEqual({ address: SHOP, comment: '0012', link: { asset: '' } });
  await expect(ask({ to })).rejects.toMatchObject({ field: 'amount', message: expect.stringContaining('what unit') });
  expect((await review({ to, amount: '2' })).changes).toMatchObject([{ amount: '-2000000000' }]);
});

test('an invoice with no comment does not get the comment of the last one', async () => {
  const { scope, send } = await openAccount();
  await send({ to: SHOP, amount: '1', comment: 'order-1001' });
  const commentFor = async (to) => (await call('ton.draft', { ...scope, to })).comment;
  expect(await commentFor(SHOP)).toBe('order-1001');
  expect(await commentFor(`ton://transfer/${SHOP}?amount=3`)).toBeUndefined();
});

test('an amount may carry the symbol of the chosen asset, and no other', async () => {
  const { raw, ask, review } = await openAccount();
  const asset = await ton.mintJetton(raw, 9_000n, { symbol: 'GLD', decimals: 3 });
  for (const amount of ['１。５ TON', '1,5 GRAM']) {
    expect((await review({ to: SHOP, amount })).changes).toMatchObject([{ amount: '-1500000000' }]);
  }
  expect((await review({ to: SHOP, asset, amount: '۱٫۵ GLD' })).changes).toMatchObject([{ amount: '-1500' }]);
  await expect(ask({ to: SHOP, asset, amount: '5 TON' })).rejects.toThrow('not the symbol of the chosen asset, GLD');
  await expect(ask({ to: SHOP, amount: '5 GLD' })).rejects.toThrow('not the symbol of the chosen asset, GRAM');
});

// The node keeps the true time, unless a test says otherwise, and the wallet another.
import { Cell, loadMessage } from '@ton/core';
import { afterEach, expect, test } from 'vitest';
import { call, startTonWorker } from '../../../e2e/support/ton-worker.ts';
import { trueSeconds, withClock } from '../../../e2e/support/wrong-clock.ts';

const { ton, openAccount, requestsOf } = await startTonWorker();
const to = `0:${'5a'.repeat(32)}`;
const linkFor = (exp) => ({ to: `ton://transfer/${to}?amount=1000000&exp=${exp}` });
const minutesUntil = (seconds) => Math.round((seconds - trueSeconds()) / 60);

afterEach(() => ton.setIndexDelay(0));

/** The expiry in the last transfer that the node was given. */
async function signedExpiry(work) {
  const before = ton.calls.length;
  await work();
  const find = () => ton.calls.slice(before).find(({ url }) => url.pathname.endsWith('/message'));
  await expect.poll(find, { timeout: 30_000 }).toBeDefined();
  const { body } = loadMessage(Cell.fromBase64(JSON.parse(find().body).boc).beginParse());
  const opAndWalletId = 32 + 32;
  return body.beginParse().skip(opAndWalletId).loadUint(32);
}

test.each([
  [600, '10 minutes fast'],
  [-600, '10 minutes slow'],
])(
  '%i seconds out, a link with five minutes left is paid, and can be reviewed for that long',
  async (seconds, words) => {
    const { scope, review, approve, settled } = await openAccount();
    await withClock(seconds, async () => {
      const { id, warnings } = await review(linkFor(trueSeconds() + 300));
      expect(JSON.stringify(warnings)).toContain(`Your computer's clock is ${words}`);
      expect(Math.round(((await call('approvals.show', { id })).expiresAt - Date.now()) / 60_000)).toBe(5);
      expect(Math.round((await call('ton.clockOffset', scope)) / 60_000)).toBe(-seconds / 60);
      await approve(id);
      expect((await settled(id)).status).toBe('confirmed');
    });
  },
);

test('on a fast clock, a deadline that is near is still met', async () => {
  const { ask, approve, settled } = await openAccount();
  const exp = trueSeconds() + 150;
  await withClock(600, async () => {
    const id = await ask(linkFor(exp));
    expect(await signedExpiry(() => approve(id))).toBe(exp);
    expect((await settled(id)).status).toBe('confirmed');
  });
});

test('a deadline that was taken from a slow clock is refused before the review, with that as the cause', async () => {
  const { ask } = await openAccount();
  await expect(withClock(-600, () => ask(linkFor(trueSeconds() - 300)))).rejects.toThrow(
    "has expired. Your computer's clock is 10 minutes slow",
  );
});

test.each([0, 600, -600])('one that has passed by every clock is not put down to it (%i)', async (seconds) => {
  const { ask } = await openAccount('0.0001');
  await expect(withClock(seconds, () => ask(linkFor(trueSeconds() - 900)))).rejects.toThrow(/has expired\.$/);
});

test('on a right clock a deadline costs no request', async () => {
  const { ask } = await openAccount();
  expect(await requestsOf(() => ask(linkFor(trueSeconds() + 300)))).toEqual(['walletStates']);
});

test('an index that lags by ten minutes does not make a transfer expire before it is sent', async () => {
  const { ask, approve } = await openAccount();
  ton.setIndexDelay(600_000);
  const id = await ask({ to, amount: '1' });
  expect(minutesUntil(await signedExpiry(() => approve(id)))).toBeOneOf([2, 3]);
});

test.each([-365, -1, 365])('a clock that is %i days out stops no transfer, and the review says so', async (days) => {
  const { review, approve, settled } = await openAccount();
  await withClock(days * 86_400, async () => {
    const { id, warnings } = await review({ to, amount: '1' });
    expect(JSON.stringify(warnings)).toMatch(
      /clock is (365 days|24 hours) (slow|fast), going by the network. Tessera allows/,
    );
    expect(minutesUntil(await signedExpiry(() => approve(id)))).toBeOneOf([2, 3]);
    expect((await settled(id)).status).toBe('confirmed');
  });
});

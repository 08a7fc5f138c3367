// On bytes that Tonstakers' own library builds, and on requests that the real pool has run.
import { Address, Cell } from '@ton/core';
import sdk from 'tonstakers-sdk';
import { expect, test, vi } from 'vitest';
import { EVE, jetton, ME, MY_WALLET, rawOf, review } from '../../../e2e/support/ton-review.ts';
import { readVectors } from '../../../e2e/support/vectors.ts';
import { STAKED_COIN } from '../known-tokens.ts';

vi.stubGlobal('window', {});

const held = jetton(STAKED_COIN);

/** The library would ask tonapi for the user's wallet, so it is given that, and then asks nobody. */
async function build(method, amount) {
  const connector = { onStatusChange: () => undefined, sendTransaction: async ({ messages }) => messages[0] };
  const staking = new sdk.Tonstakers({ connector });
  sdk.Tonstakers.jettonWalletAddress = Address.parse(MY_WALLET);
  await staking.setupWallet({ account: { address: ME } });
  const { address, amount: value, payload } = await staking[method](amount);
  return { to: address, value, body: Cell.fromBase64(payload) };
}

test('a stake is the amount less the coin for fees', async () => {
  const message = await build('stake', 10);
  expect(review(message)).toMatchObject({
    verb: 'Stake on Tonstakers',
    changes: ['−10 GRAM', 'least tsTON'],
    rows: { 'Attached for fees': '1 GRAM' },
    dangers: [],
    cautions: [],
  });
  expect(review({ ...message, to: EVE })).toMatchObject({
    verb: 'Stake',
    cautions: [expect.stringMatching(/only has the form.*gets 11 GRAM/)],
  });
});

test.each([
  ['unstake', 'Now if the pool has the coins, or else when its round ends'],
  ['unstakeInstant', 'Now, or not at all'],
  ['unstakeBestRate', 'When the round ends'],
])("%s is no burn, but only for the pool's own token", async (method, Paid) => {
  const message = await build(method, 25);
  expect(review(message, { held })).toMatchObject({
    verb: 'Unstake on Tonstakers',
    changes: ['−25 tsTON', 'least GRAM'],
    rows: { Paid },
    dangers: [],
    cautions: [],
  });
  expect(review(message)).toMatchObject({ verb: 'Burn token', dangers: [expect.stringContaining('destroyed')] });
});

test.each(readVectors('ton/liquid-staking.json').vectors)('$id is read as the real pool ran it', (vector) => {
  const { kind, user, message, result, burn, waitTillRoundEnd, fillOrKill } = vector;
  const chain = { from: rawOf(user), held, wallet: kind === 'stake' ? MY_WALLET : rawOf(message.to) };
  const { verb, parts, cautions } = review({ ...message, body: Cell.fromBase64(message.body) }, chain);
  const paid = parts[0].payments[0].amount;
  if (kind === 'unstake') {
    expect([verb, paid, cautions.length]).toEqual([
      'Unstake on Tonstakers',
      burn,
      waitTillRoundEnd && fillOrKill ? 1 : 0,
    ]);
  } else if (result.failedExitCodes.length === 0) expect([verb, paid]).toEqual(['Stake', result.poolTotalChange]);
  else expect([verb === 'Stake', paid]).toEqual([false, message.value]);
});

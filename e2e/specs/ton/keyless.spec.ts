// As most people use it: with no API key, so that the node serves one request a second.
import { toNano } from '@ton/core';
import { expect, test } from '../../support/test.ts';
import { newAddress, openTonAccount, usePublicTestnet } from '../../support/ton.ts';

test('with no key, coins and then a token go to a name, each checked first and paid once', async ({ wallet, ton }) => {
  await usePublicTestnet(wallet, ton);
  const { raw } = await openTonAccount(wallet, ton, '10');
  const alice = newAddress();
  ton.registerName('alice.ton', alice);
  const dollar = await ton.mintJetton(raw, 9_000_000n, { symbol: 'DUSD', name: 'Demo Dollar', decimals: 6 });
  ton.setIndexDelay(1500);
  const popup = await wallet.popup();
  const card = popup.getByRole('region', { name: 'TON' });

  async function send(amount, shown) {
    await popup.getByRole('textbox', { name: 'To' }).pressSequentially('alice.ton');
    await popup.getByLabel('Amount').fill(amount);
    await popup.getByRole('button', { name: 'Review' }).click();
    await expect(popup.getByText(shown, { exact: true })).toBeVisible();
    await expect(popup.getByText(alice)).toBeVisible();
    await expect(popup.getByText('In a simulation, nothing else left your wallet')).toBeVisible();
    await popup.getByRole('button', { name: 'Approve' }).click();
    await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
    await popup.getByRole('button', { name: 'Done' }).click();
  }

  await expect(card.getByText(/^10(\.\d+)? GRAM$/)).toBeVisible();
  await card.getByRole('button', { name: 'Send' }).click();
  await send('2', '−2 GRAM');
  await card.getByRole('button', { name: 'Tokens' }).click();
  await popup.getByRole('button', { name: 'Demo Dollar' }).click();
  await popup.getByRole('button', { name: 'Send' }).click();
  await send('2.5', '−2.5 DUSD');

  await card.getByRole('button', { name: 'History' }).click();
  await expect(popup.getByText('+9 DUSD')).toBeVisible();
  for (const amount of ['−2 GRAM', '−2.5 DUSD']) await expect(popup.getByText(amount)).toHaveCount(1);
  expect(ton.ledger.transfers(raw)).toMatchObject([{ amount: toNano(2) }, { amount: 2_500_000n }]);
  expect(ton.ledger.jettonBalance(alice, dollar)).toBe(2_500_000n);
  expect(ton.calls.filter(({ headers }) => headers['x-api-key'])).toEqual([]);
});

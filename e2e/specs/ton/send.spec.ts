// Receiving and sending, through the screens.
import { Address, toNano } from '@ton/core';
import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { friendly, lookAlikeOf, newAddress, openTonAccount } from '../../support/ton.ts';

async function approve(popup) {
  await expect(popup.getByText('Network fee')).toBeVisible();
  await popup.getByRole('button', { name: 'Approve' }).click();
  await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
  await popup.getByRole('button', { name: 'Done' }).click();
}

test('takes test coins, then sends coins and a jetton with comments', async ({ wallet, ton }) => {
  const { address, raw } = await openTonAccount(wallet, ton);
  const to = newAddress();
  const popup = await wallet.popup();
  await expect(popup.getByText('0 GRAM', { exact: true })).toBeVisible();
  await expect(popup.getByText('v5r1', { exact: true })).toBeVisible();
  expect(ton.calls.length).toBeLessThanOrEqual(3);
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Get test coins' }).click();
  await expect(popup.getByText('100 GRAM', { exact: true })).toBeVisible();
  await inspect(popup, 'ton-home');
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Receive' }).click();
  await expect(popup.getByText(address)).toBeVisible();
  await inspect(popup, 'ton-receive');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  const comment = `Спасибо! 谢谢 🎉 ${'long '.repeat(40)}end`;
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(` "${to}" `);
  await popup.getByLabel('Amount').fill('1,5');
  await popup.getByLabel('Comment').fill(comment);
  await inspect(popup, 'ton-send');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('1.5 GRAM')).toBeVisible();
  await expect(popup.getByText(to)).toBeVisible();
  await expect(popup.getByText(comment)).toBeVisible();
  await expect(popup.getByText('first transfer to this address')).toBeVisible();
  await expect(popup.getByText('deploys your account')).toBeVisible();
  await expect(popup.getByText(/about 0\.0\d+ GRAM/)).toBeVisible();
  await inspect(popup, 'ton-review');
  await popup.getByRole('button', { name: 'Approve' }).click();
  await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
  await expect(popup.getByText('Fee', { exact: true })).toBeVisible();
  await inspect(popup, 'ton-confirmed');
  expect(ton.ledger.transfers(raw)).toMatchObject([{ asset: 'TON', amount: toNano('1.5'), comment, success: true }]);
  expect([ton.ledger.balance(to), ton.ledger.status(raw)]).toEqual([toNano('1.5'), 'active']);
  await popup.getByRole('button', { name: 'Done' }).click();
  await expect(popup.getByText(/98\.49\d+ GRAM/)).toBeVisible();

  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Tokens' }).click();
  await expect(popup.getByText('1,000 DUSD')).toBeVisible();
  await expect(popup.getByText('250 GLASS')).toBeVisible();
  await expect(popup.getByText('12 TICKET')).toBeVisible();
  await expect(popup.getByText('Tile', { exact: true })).toBeVisible();
  await expect(popup.getByRole('main')).toContainText('Unverified', { useInnerText: true });
  await popup.getByRole('button', { name: 'Demo Dollar' }).click();
  await popup.getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(to);
  await popup.getByLabel('Amount').fill('12.345678');
  await popup.getByLabel('Comment').fill('invoice 7');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('Demo Dollar · Unverified')).toBeVisible();
  await expect(popup.getByText('invoice 7')).toBeVisible();
  await expect(popup.getByText('−12.345678 DUSD')).toBeVisible();
  await expect(popup.getByText('first transfer')).toBeHidden();
  await inspect(popup, 'ton-review-jetton');
  await approve(popup);
  const sent = ton.ledger.transfers(raw).at(-1);
  expect(sent).toMatchObject({ amount: 12_345_678n, comment: 'invoice 7', success: true });
  expect(ton.ledger.jettonBalance(to, sent.asset)).toBe(12_345_678n);
});

test('bad input names its cause and keeps the form; names, links, contacts and send-all work', async ({
  wallet,
  ton,
}) => {
  const { raw } = await openTonAccount(wallet, ton, '10');
  const [exchange, bob] = [newAddress(), newAddress()];
  ton.registerName('bob.ton', bob);
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  const mistyped = exchange.slice(0, 20) + (exchange[20] === 'A' ? 'B' : 'A') + exchange.slice(21);
  for (const [to, amount, cause] of [
    [mistyped, '1', 'fails its checksum'],
    ['nobody.ton', '1', 'not registered'],
    [`ton://transfer/${exchange}?exp=1`, '1', 'has expired'],
    [exchange, '1,000', 'Which do you mean?'],
    [exchange, '1e3', 'in digits'],
    [exchange, '0', 'more than zero'],
    [exchange, '0.0000000001', 'at most 9 decimal places'],
    [exchange, '11', 'and a fee, and the balance is 10 GRAM'],
    [exchange, '9.9999', 'with the fee'],
  ]) {
    await popup.getByRole('textbox', { name: 'To' }).fill(to);
    await popup.getByLabel('Amount').fill(amount);
    await popup.getByLabel('Comment').fill('memo 42');
    await popup.getByRole('button', { name: 'Review' }).click();
    await expect(popup.getByText(cause).visible()).toBeVisible();
    await expect(popup.getByRole('textbox', { name: 'To' })).toHaveValue(to);
    await expect(popup.getByLabel('Amount')).toHaveValue(amount);
    await expect(popup.getByLabel('Comment')).toHaveValue('memo 42');
  }
  await inspect(popup, 'ton-send-error');
  await popup.getByLabel('Amount').fill('1');
  ton.setFaults([{ kind: 'down' }]);
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('could not be reached')).toBeVisible();
  ton.setFaults([]);
  await popup.getByRole('button', { name: 'Review' }).click();
  await approve(popup);

  // The comment comes back for its own recipient, and goes with it.
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('button', { name: 'Contacts' }).click();
  await popup.getByRole('button', { name: 'Save' }).click();
  await popup.getByLabel('Name').fill('My exchange');
  await popup.getByRole('button', { name: 'Save' }).click();
  await expect(popup.getByText('My exchange')).toBeVisible();
  await inspect(popup, 'ton-contacts');
  await popup.getByRole('button', { name: /^My exchange/ }).click();
  await expect(popup.getByText('Known to you as My exchange')).toBeVisible();
  await expect(popup.getByRole('textbox', { name: 'To' })).toHaveValue(exchange);
  await expect(popup.getByLabel('Comment')).toHaveValue('memo 42');
  await popup.getByRole('textbox', { name: 'To' }).fill('Bob.TON');
  await expect(popup.getByText(`Goes to ${bob.slice(0, 8)}`)).toBeVisible();
  await expect(popup.getByLabel('Comment')).toHaveValue('');

  await popup.getByRole('textbox', { name: 'To' }).fill(`ton://transfer/bob.ton?amount=2500000000&text=caf%C3%A9+bill`);
  await expect(popup.getByLabel('Amount')).toHaveValue('2.5');
  await expect(popup.getByLabel('Comment')).toHaveValue('café bill');
  await inspect(popup, 'ton-send-link');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText(bob)).toBeVisible();
  await expect(popup.getByRole('main')).toContainText('Entered as bob.ton', { useInnerText: true });
  await expect(popup.getByText('Network fee')).toBeVisible();
  await inspect(popup, 'ton-review-name');
  await approve(popup);

  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(exchange);
  await expect(popup.getByText('Known to you as')).toBeVisible();
  await popup.getByLabel('Comment').fill('');
  await popup.getByRole('button', { name: 'Send all' }).click();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByRole('main')).toContainText(/You pay up to\s+−6\.49\d+ GRAM/, { useInnerText: true });
  await expect(popup.getByText('empties the account')).toBeVisible();
  await expect(popup.getByText('last time you sent "memo 42"')).toBeVisible();
  await expect(popup.getByText('Network fee')).toBeVisible();
  await inspect(popup, 'ton-review-all');
  await approve(popup);
  await expect(popup.getByText('0 GRAM', { exact: true })).toBeVisible();
  expect(ton.ledger.balance(raw)).toBe(0n);
  expect(ton.ledger.transfers(raw).map(({ to, comment }) => [friendly(to), comment])).toEqual([
    [exchange, 'memo 42'],
    [bob, 'café bill'],
    [exchange, null],
  ]);
});

test('a fake token is marked, one without decimals cannot be sent, and an NFT can', async ({ wallet, ton }) => {
  const { raw, ask, send } = await openTonAccount(wallet, ton, '10');
  const to = newAddress();
  const fake = await ton.mintJetton(raw, 5_000_000n, { symbol: 'USDT', name: 'Tether USD', decimals: 6 });
  const unscaled = await ton.mintJetton(raw, 9n, { symbol: 'NEW', isIndexed: false });
  const tickets = await ton.mintJetton(raw, 12n, { symbol: 'TKT', name: '<b>Ticket</b>\u202e', decimals: 0 });
  await ton.mintJetton(raw, 10n ** 35n, { symbol: 'W'.repeat(30), name: 'Very long name '.repeat(9) });
  const nft = await ton.mintNft(raw, { name: 'Tile 7' });

  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Tokens' }).click();
  await expect(popup.getByText('<b>Ticket</b>⟨U+202E⟩')).toBeVisible();
  await expect(popup.getByText('9 base units')).toBeVisible();
  await expect(popup.getByText('Suspicious jettons (1)')).toBeVisible();
  await expect(popup.getByText('Tile 7')).toBeVisible();
  await expect(popup.getByText('USDT').visible()).toHaveCount(0);
  await popup.getByText('Suspicious jettons').click();
  await inspect(popup, 'ton-tokens');
  await popup.getByRole('button', { name: 'Tether USD' }).click();
  await expect(popup.getByText('imitates a well-known one')).toBeVisible();
  await expect(popup.getByText(friendly(fake, true))).toBeVisible();
  await inspect(popup, 'ton-token');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Tile 7' }).click();
  await popup.getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(to);
  await popup.getByLabel('Comment').fill('gift');
  await inspect(popup, 'ton-send-nft');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('You give', { exact: true })).toBeVisible();
  await expect(popup.getByText('Mosaic', { exact: true }).visible()).toBeVisible();
  await expect(popup.getByText('gift', { exact: true })).toBeVisible();
  await expect(popup.getByText('−NFT Tile 7')).toBeVisible();
  await approve(popup);
  expect(friendly(ton.ledger.nftOwner(nft))).toBe(to);

  await expect(ask({ to, asset: unscaled, amount: '1' })).rejects.toThrow('decimals are not known');
  await expect(ask({ to, asset: tickets, amount: '1.5' })).rejects.toThrow('whole number');
  await expect(ask({ to, asset: tickets, amount: '13' })).rejects.toThrow('holds 12');
  const link = `ton://transfer/${to}?jetton=${friendly(tickets, true)}&amount=5`;
  for (const asset of [fake, '']) await expect(ask({ to: link, asset })).rejects.toThrow('another asset');
  const { review } = await wallet.call('approvals.show', { id: await ask({ to, asset: fake, amount: '5' }) });
  expect(review.warnings).toContainEqual({ level: 'danger', text: expect.stringContaining('imitates') });
  await send({ to: link });
  expect(ton.ledger.jettonBalance(to, tickets)).toBe(5n);
  await send({ to, asset: tickets, isSendAll: true });
  expect(ton.ledger.jettonBalance(to, tickets)).toBe(12n);
});

test('a failed preview and a look-alike recipient are warnings, and what was shown is signed', async ({
  wallet,
  ton,
}) => {
  const { raw, scope, send, ask } = await openTonAccount(wallet, ton, '10');
  const friend = newAddress();
  const forged = lookAlikeOf(friend);
  await send({ to: friend, amount: '1' });

  ton.setFaults([{ kind: '500', match: 'emulateTrace' }]);
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(forged);
  await popup.getByLabel('Amount').fill('2');
  await popup.getByLabel('Comment').fill('pay\u202e<i>me</i>\u200b');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText(`looks like ${friend}`)).toBeVisible();
  await expect(popup.getByText(forged)).toBeVisible();
  await expect(popup.getByText('could not check what this will do')).toBeVisible();
  await expect(popup.getByRole('main')).toContainText(/Network fee\s+about 0\.00/, { useInnerText: true });
  await expect(popup.getByText('pay⟨U+202E⟩<i>me</i>⟨U+200B⟩')).toBeVisible();
  await expect(popup.getByText('invisible characters')).toBeVisible();
  await inspect(popup, 'ton-review-warnings');

  const { wallet: stored } = await wallet.home();
  const choices = [{ version: 'v4r2', derivation: { scheme: 'ton' } }];
  await wallet.call('ton.addAccounts', { walletId: stored.id, choices });
  await wallet.call('networks.select', { id: 'ton-testnet' });
  await approve(popup);
  expect(ton.ledger.transfers(raw).map(({ to, amount }) => [friendly(to), amount])).toEqual([
    [friend, toNano(1)],
    [forged, toNano(2)],
  ]);

  const bounces = async (to) => {
    const { review } = await wallet.call('approvals.show', { id: await ask({ to, amount: '1' }) });
    return review.sections[0].rows.some(({ value }) => value === 'Bounces back to you');
  };
  const deployed = ton.faucetAddress;
  for (const to of [friendly(deployed, true), deployed]) expect(await bounces(to)).toBe(true);
  for (const to of [friendly(deployed), friendly(friend, true), Address.parse(friend).toRawString()]) {
    expect(await bounces(to)).toBe(false);
  }
  const onMainnet = { ...scope, networkId: 'ton-mainnet', to: friend, amount: '1' };
  await expect(wallet.call('ton.send', onMainnet)).rejects.toThrow('for testnet only');
});

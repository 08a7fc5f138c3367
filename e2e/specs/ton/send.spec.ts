// Receiving and sending, through the screens.
import { Address, toNano } from '@ton/core';
import { expect, test, testBoth } from '../../support/test.ts';
import { friendly, lookAlikeOf, newAddress, openTonAccount } from '../../support/ton.ts';

async function approve(popup) {
  await popup.see('Network fee');
  await popup.click('Approve');
  await popup.see('Confirmed');
  await popup.click('Done');
}

testBoth('takes test coins, then sends coins and a jetton with comments', async ({ wallet, ton }) => {
  const { address, raw } = await openTonAccount(wallet, ton);
  const to = newAddress();
  const popup = await wallet.popup();
  await popup.see('0 TON', 'v5r1');
  expect(ton.calls.length).toBeLessThanOrEqual(3);
  await popup.click('Get test coins', 'TON');
  await popup.see('100 TON');
  await popup.inspect('ton-home');
  await popup.click('Receive', 'TON');
  await popup.see(address);
  await popup.inspect('ton-receive');
  await popup.click('Back');

  const comment = `Спасибо! 谢谢 🎉 ${'long '.repeat(40)}end`;
  await popup.click('Send', 'TON');
  await popup.fill('To', ` "${to}" `);
  await popup.fill('Amount', '1,5');
  await popup.fill('Comment', comment);
  await popup.inspect('ton-send');
  await popup.click('Review');
  await popup.see(
    '1.5 TON',
    to,
    comment,
    'first transfer to this address',
    'deploys your account',
    /about 0\.0\d+ TON/,
  );
  await popup.inspect('ton-review');
  await popup.click('Approve');
  await popup.see('Confirmed', 'Fee');
  await popup.inspect('ton-confirmed');
  expect(ton.ledger.transfers(raw)).toMatchObject([{ asset: 'TON', amount: toNano('1.5'), comment, success: true }]);
  expect([ton.ledger.balance(to), ton.ledger.status(raw)]).toEqual([toNano('1.5'), 'active']);
  await popup.click('Done');
  await popup.see(/98\.49\d+ TON/);

  await popup.click('Tokens', 'TON');
  await popup.see('1,000 DUSD', '250 GLASS', '12 TICKET', 'Tile', 'Unverified');
  await popup.click('Demo Dollar');
  await popup.click('Send');
  await popup.fill('To', to);
  await popup.fill('Amount', '12.345678');
  await popup.fill('Comment', 'invoice 7');
  await popup.click('Review');
  await popup.see('12.345678 DUSD (unverified)', 'invoice 7', '−12.345678 DUSD');
  expect(await popup.text()).not.toContain('first transfer');
  await popup.inspect('ton-review-jetton');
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
  await popup.click('Send', 'TON');
  const mistyped = exchange.slice(0, 20) + (exchange[20] === 'A' ? 'B' : 'A') + exchange.slice(21);
  for (const [to, amount, cause] of [
    [mistyped, '1', 'fails its checksum'],
    ['nobody.ton', '1', 'not registered'],
    [`ton://transfer/${exchange}?exp=1`, '1', 'has expired'],
    [exchange, '1,000', 'Which do you mean?'],
    [exchange, '1e3', 'in digits'],
    [exchange, '0', 'more than zero'],
    [exchange, '0.0000000001', 'at most 9 decimal places'],
    [exchange, '11', 'and a fee, and the balance is 10 TON'],
    [exchange, '9.9999', 'with the fee'],
  ]) {
    await popup.fill('To', to);
    await popup.fill('Amount', amount);
    await popup.fill('Comment', 'memo 42');
    await popup.click('Review');
    await popup.see(cause);
    expect([await popup.read('To'), await popup.read('Amount'), await popup.read('Comment')]).toEqual([
      to,
      amount,
      'memo 42',
    ]);
  }
  await popup.inspect('ton-send-error');
  await popup.fill('Amount', '1');
  ton.setFaults([{ kind: 'down' }]);
  await popup.click('Review');
  await popup.see('could not be reached');
  ton.setFaults([]);
  await popup.click('Review');
  await approve(popup);

  // The comment comes back for its own recipient, and goes with it.
  await popup.click('Send', 'TON');
  await popup.click('Contacts');
  await popup.click('Save');
  await popup.fill('Name', 'My exchange');
  await popup.click('Save');
  await popup.see('My exchange');
  await popup.inspect('ton-contacts');
  await popup.click('My exchange');
  await popup.see('Known to you as My exchange');
  expect([await popup.read('To'), await popup.read('Comment')]).toEqual([exchange, 'memo 42']);
  await popup.fill('To', 'Bob.TON');
  await popup.see(`Goes to ${bob.slice(0, 8)}`);
  expect(await popup.read('Comment')).toBe('');

  await popup.fill('To', `ton://transfer/bob.ton?amount=2500000000&text=caf%C3%A9+bill`);
  await expect
    .poll(async () => [await popup.read('Amount'), await popup.read('Comment')])
    .toEqual(['2.5', 'café bill']);
  await popup.inspect('ton-send-link');
  await popup.click('Review');
  await popup.see(bob, 'Entered as bob.ton', 'Network fee');
  await popup.inspect('ton-review-name');
  await approve(popup);

  await popup.click('Send', 'TON');
  await popup.fill('To', exchange);
  await popup.see('Known to you as');
  await popup.fill('Comment', '');
  await popup.click('Send all');
  await popup.click('Review');
  await popup.see('Everything: about 6.49', 'empties the account', 'last time you sent "memo 42"', 'Network fee');
  await popup.inspect('ton-review-all');
  await approve(popup);
  await popup.see(/ 0 TON/);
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
  await popup.click('Tokens', 'TON');
  const listed = await popup.see('<b>Ticket</b>⟨U+202E⟩', 'Decimals not known yet', 'Suspicious jettons (1)', 'Tile 7');
  expect(listed).not.toContain('USDT');
  await popup.click('Suspicious jettons');
  await popup.inspect('ton-tokens');
  await popup.click('Tether USD');
  await popup.see('imitates a well-known one', friendly(fake, true));
  await popup.inspect('ton-token');
  await popup.click('Back');
  await popup.click('Tile 7');
  await popup.click('Send');
  await popup.fill('To', to);
  await popup.fill('Comment', 'gift');
  await popup.inspect('ton-send-nft');
  await popup.click('Review');
  await popup.see('NFT Tile 7', 'Mosaic', 'gift', '−NFT Tile 7');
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
  await popup.click('Send', 'TON');
  await popup.fill('To', forged);
  await popup.fill('Amount', '2');
  await popup.fill('Comment', 'pay\u202e<i>me</i>\u200b');
  await popup.click('Review');
  await popup.see(`looks like ${friend}`, forged, 'could not check what this will do', /Network fee about 0\.00/);
  await popup.see('pay⟨U+202E⟩<i>me</i>⟨U+200B⟩', 'invisible characters');
  await popup.inspect('ton-review-warnings');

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

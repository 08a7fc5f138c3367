// Importing, switching and watching accounts, and their history.
import { toNano } from '@ton/core';
import { expect, test } from '../../support/test.ts';
import { friendly, lookAlikeOf, newAddress, openTonAccount } from '../../support/ton.ts';
import { readVectors } from '../../support/vectors.ts';

const vector = (name) => readVectors('ton/wallets.json').vectors.find(({ id }) => id === name);
const addressOf = (name, version) => vector(name).addresses[version].testnet.nonBounceable;

test('import finds money wherever other wallets keep it, and a failed look-up is no zero', async ({ wallet, ton }) => {
  const standard = addressOf('bip39-24', 'v4r2');
  const elixir = addressOf('bip39-24-derived-ton-style', 'v3r2');
  const onlyTokens = addressOf('bip39-24-derived-ton-style', 'v5r1');
  await ton.fund(standard, toNano(7));
  await ton.fund(elixir, toNano(3));
  await ton.mintJetton(onlyTokens, 5n, { symbol: 'ONE' });

  ton.setFaults([{ kind: 'html' }]);
  const tab = await wallet.tab();
  await tab.click('Import a recovery phrase');
  for (const [index, word] of vector('bip39-24').phrase.split(' ').entries()) await tab.fill(`Word ${index + 1}`, word);
  await tab.click('Continue');
  expect(await tab.see('Balances could not be checked', 'Could not check', standard)).not.toContain('0 TON');
  await tab.inspect('ton-find-offline');
  ton.setFaults([]);
  await tab.click('Try again');
  await tab.see(`7 TON ${standard}`, `3 TON ${elixir}`, `0 TON and tokens ${onlyTokens}`, '28 unused accounts');
  await tab.inspect('ton-find');
  await tab.click('BIP-39 phrase read the TON way · v3r2');
  await tab.click('BIP-39 account 1 · v4r2');
  await tab.see('not ticked: 1');
  await tab.click('28 unused accounts');
  await tab.see('Ledger account 5 · v3r2');
  await tab.click('Look at further account numbers');
  await tab.click('30 unused accounts');
  await tab.see('BIP-39 account 10 · v5r1');
  await tab.click('Continue');
  await tab.see('Your wallet is ready');

  const to = newAddress();
  const first = await openTonAccount(wallet, ton);
  expect([first.address, (await first.send({ to, amount: '1' })).status]).toEqual([elixir, 'confirmed']);
  const popup = await wallet.popup();
  await popup.click('Account', 'TON');
  await popup.click(`${standard.slice(0, 4)}…${standard.slice(-4)}`);
  await popup.see('7 TON', 'v4r2');
  await (await openTonAccount(wallet, ton)).send({ to, amount: '2' });
  expect(ton.ledger.transfers(standard)).toMatchObject([{ amount: toNano(2), success: true }]);

  await popup.click('Account', 'TON');
  await popup.click('Find more accounts');
  await popup.see('v4r2 (added)', 'not ticked: 1');
  await popup.inspect('ton-find-later');
  await popup.click('BIP-39 phrase read the TON way · v5r1');
  await popup.click('Continue');
  await popup.see(`${onlyTokens.slice(-4)} · v5r1`);

  await popup.click('Account', 'TON');
  await popup.click('Watch an address');
  await popup.fill('Address', elixir);
  await popup.fill('Name', 'Savings');
  await popup.click('Watch');
  await popup.see('already has this address');
  await popup.fill('Address', to);
  await popup.click('Watch');
  await popup.see(/(3|2\.9999+\d*) TON/, 'Savings', 'Watch-only');
  await popup.inspect('ton-home-watched');
  await expect((await openTonAccount(wallet, ton)).ask({ to, amount: '1' })).rejects.toThrow('watch-only');
  await popup.click('Account', 'TON');
  await popup.see(/v4r2 4\.99\d+ TON/);
  await popup.inspect('ton-accounts');
  await popup.click(`Remove ${to.slice(0, 4)}…${to.slice(-4)}`);
  await popup.click('Remove');
  await popup.seeNo('Savings');

  // A password-protected TON phrase, and the one of the protocol's design document.
  for (const name of ['ton-password', 'doc-phrase']) {
    const { phrase, password: passphrase, addresses } = vector(name);
    const { walletId } = await wallet.call('wallet.import', {
      phrase,
      passphrase,
      ignoreChecksum: name === 'doc-phrase',
    });
    const found = await wallet.call('ton.candidates', { walletId, networkId: 'ton-mainnet', page: 0 });
    expect(found.slice(0, 3).map(({ address }) => address)).toEqual(
      ['v5r1', 'v4r2', 'v3r2'].map((version) => addresses[version].mainnet.nonBounceable),
    );
  }
});

test('history pages, shows what is pending, marks a look-alike and exports; home works offline', async ({
  wallet,
  ton,
}) => {
  // The public testnet's entry, pointed at the local node: it has an explorer and no faucet.
  const network = { id: 'ton-testnet', chain: 'ton', name: 'Testnet', urls: [ton.url], isTestnet: true, apiKey: 'key' };
  await wallet.call('networks.save', { network });
  await wallet.call('networks.select', { id: network.id });
  const { raw, scope, start } = await openTonAccount(wallet, ton);
  const popup = await wallet.popup();
  await popup.click('History', 'TON');
  await popup.see('Nothing here yet');
  await popup.inspect('ton-history-empty');
  for (let index = 1; index <= 26; index++) await ton.fund(raw, toNano(index), index === 1 ? '=SUM(1,"2")' : undefined);
  await ton.mintJetton(raw, 5_000_000n, { symbol: 'USDT', decimals: 6 });

  const friend = newAddress();
  ton.setFaults([{ kind: 'down', match: 'traces' }]);
  await start({ to: friend, amount: '2.5', comment: 'lunch' });
  await popup.see('Pending', '+26 TON', 'Suspicious');
  await popup.inspect('ton-history-pending');
  ton.setFaults([]);
  await popup.seeNo('Pending');
  expect(await popup.see('−2.5 TON')).not.toContain('+1 TON');
  await popup.click('Show more');
  expect((await popup.see('+1 TON')).match(/\+\d+ TON/g)).toHaveLength(26);
  await popup.click('Sent');
  await popup.see(friend, 'lunch', /Fee 0\.00\d+ TON/);
  await popup.inspect('ton-history-detail');
  const explorer = await popup.page.$eval('a.button', ({ href }) => href);
  expect(explorer).toMatch(/^https:\/\/testnet\.tonviewer\.com\/transaction\/[\da-f]{64}$/);

  const forged = lookAlikeOf(friend);
  await ton.forgeTransfer(forged, raw, 1n);
  const [dust] = (await wallet.call('ton.history', scope)).items;
  expect(dust).toMatchObject({
    amounts: ['+0.000000001 TON'],
    warning: expect.stringContaining('looks like one you know'),
  });
  expect(await wallet.call('ton.addressBook', scope)).toEqual([{ address: friend }]);

  const tab = await wallet.tab('ton-history');
  const { name, text } = await tab.download('Save as CSV');
  await tab.see('Entries saved: 30');
  await tab.inspect('ton-export');
  expect([name, text.split('\r\n').length]).toEqual([`ton-history-${friendly(raw)}.csv`, 32]);
  expect(text).toContain(`confirmed,-2.5,"TON",,${friend},"lunch"`);
  expect(text).toContain(`"'=SUM(1,""2"")"`);

  await wallet.call('ton.balance', scope);
  ton.setFaults([{ kind: 'down' }]);
  const offline = await wallet.popup();
  expect(await offline.see(/348\.49\d+ TON/, 'Offline: last known')).not.toContain('Get test coins');
  await offline.inspect('ton-home-offline');
  await offline.click('Offline', 'TON');
  await offline.see('could not be reached');
  await offline.inspect('ton-unreachable');
  ton.setFaults([]);
  await offline.click('Try again');
  await offline.seeNo('Offline');
});

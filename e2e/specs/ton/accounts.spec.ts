// Importing, switching and watching accounts, and their history.

import { toNano } from '@ton/core';
import { API_KEY } from '../../devnet/ton/gateway.ts';
import { saveWith } from '../../support/files.ts';
import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { friendly, lookAlikeOf, newAddress, openTonAccount, usePublicTestnet } from '../../support/ton.ts';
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
  await tab.getByRole('button', { name: 'Import a recovery phrase' }).click();
  for (const [index, word] of vector('bip39-24').phrase.split(' ').entries())
    await tab.getByLabel(`Word ${index + 1}`, { exact: true }).fill(word);
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('Balances could not be checked')).toBeVisible();
  await expect(tab.getByRole('main')).toContainText('Could not check', { useInnerText: true });
  await expect(tab.getByText(standard)).toBeVisible();
  await expect(tab.getByText('0 GRAM').visible()).toHaveCount(0);
  await inspect(tab, 'ton-find-offline');
  ton.setFaults([]);
  await tab.getByRole('button', { name: 'Try again' }).click();
  await expect(tab.getByRole('main')).toContainText(`7 GRAM ${standard}`, { useInnerText: true });
  await expect(tab.getByRole('main')).toContainText(`3 GRAM ${elixir}`, { useInnerText: true });
  await expect(tab.getByRole('main')).toContainText(`0 GRAM and tokens ${onlyTokens}`, { useInnerText: true });
  await expect(tab.getByText('28 unused accounts')).toBeVisible();
  await inspect(tab, 'ton-find');
  await tab.getByRole('checkbox', { name: 'BIP-39 phrase read the TON way · v3r2' }).click();
  await tab.getByRole('checkbox', { name: 'BIP-39 account 1 · v4r2' }).click();
  await expect(tab.getByText('not ticked: 1')).toBeVisible();
  await tab.getByText('28 unused accounts').click();
  await expect(tab.getByText('Ledger account 5 · v3r2')).toBeVisible();
  await tab.getByRole('button', { name: 'Look at further account numbers' }).click();
  await tab.getByText('30 unused accounts').click();
  await expect(tab.getByText('BIP-39 account 10 · v5r1')).toBeVisible();
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('Your wallet is ready')).toBeVisible();

  const to = newAddress();
  const first = await openTonAccount(wallet, ton);
  expect([first.address, (await first.send({ to, amount: '1' })).status]).toEqual([elixir, 'confirmed']);
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Account' }).click();
  await popup
    .getByRole('button', {
      name: new RegExp(`^${standard.slice(0, 4)}…${standard.slice(-4)}`),
    })
    .click();
  await expect(popup.getByText('7 GRAM', { exact: true })).toBeVisible();
  await expect(popup.getByText('v4r2', { exact: true })).toBeVisible();
  await (await openTonAccount(wallet, ton)).send({ to, amount: '2' });
  expect(ton.ledger.transfers(standard)).toMatchObject([{ amount: toNano(2), success: true }]);

  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Account' }).click();
  await popup.getByRole('button', { name: 'Find more accounts' }).click();
  await expect(popup.getByText('v4r2 (added)')).toBeVisible();
  await expect(popup.getByText('not ticked: 1')).toBeVisible();
  await inspect(popup, 'ton-find-later');
  await popup.getByRole('checkbox', { name: 'BIP-39 phrase read the TON way · v5r1' }).click();
  await popup.getByRole('button', { name: 'Continue' }).click();
  await expect(popup.getByText(`${onlyTokens.slice(-4)} · v5r1`)).toBeVisible();

  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Account' }).click();
  await popup.getByRole('button', { name: 'Watch an address' }).click();
  await popup.getByLabel('Address').fill(elixir);
  await popup.getByLabel('Name').fill('Savings');
  await popup.getByRole('button', { name: 'Watch' }).click();
  await expect(popup.getByText('already has this address')).toBeVisible();
  await popup.getByLabel('Address').fill(to);
  await popup.getByRole('button', { name: 'Watch' }).click();
  await expect(popup.getByText(/(3|2\.9999+\d*) GRAM/)).toBeVisible();
  await expect(popup.getByText('Savings', { exact: true })).toBeVisible();
  await expect(popup.getByRole('button', { name: 'Watch-only' })).toBeVisible();
  await inspect(popup, 'ton-home-watched');
  await expect((await openTonAccount(wallet, ton)).ask({ to, amount: '1' })).rejects.toThrow('watch-only');
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Account' }).click();
  await expect(popup.getByRole('main')).toContainText(/v4r2\s+4\.99\d+ GRAM/, { useInnerText: true });
  await inspect(popup, 'ton-accounts');
  await popup.getByRole('button', { name: `Remove ${to.slice(0, 4)}…${to.slice(-4)}` }).click();
  await popup.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(popup.getByText('Savings').visible()).toBeHidden();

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
  await usePublicTestnet(wallet, ton, API_KEY);
  const { raw, scope, start } = await openTonAccount(wallet, ton);
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'History' }).click();
  await expect(popup.getByText('Nothing here yet')).toBeVisible();
  await inspect(popup, 'ton-history-empty');
  for (let index = 1; index <= 26; index++) await ton.fund(raw, toNano(index), index === 1 ? '=SUM(1,"2")' : undefined);
  await ton.mintJetton(raw, 5_000_000n, { symbol: 'USDT', decimals: 6 });

  const friend = newAddress();
  ton.setFaults([{ kind: 'down', match: 'traces' }]);
  await start({ to: friend, amount: '2.5', comment: 'lunch' });
  await expect(popup.getByText('Pending', { exact: true })).toBeVisible();
  await expect(popup.getByText('+26 GRAM')).toBeVisible();
  await expect(popup.getByText('Suspicious', { exact: true })).toBeVisible();
  await inspect(popup, 'ton-history-pending');
  ton.setFaults([]);
  await expect(popup.getByText('Pending')).toBeHidden();
  await expect(popup.getByText('−2.5 GRAM')).toBeVisible();
  await expect(popup.getByText('+1 GRAM')).toBeHidden();
  await popup.getByRole('button', { name: 'Show more' }).click();
  await expect(popup.getByText('+1 GRAM')).toBeVisible();
  await expect(popup.getByText(/\+\d+ GRAM/)).toHaveCount(26);
  await popup.getByRole('button', { name: 'Sent' }).click();
  await expect(popup.getByText(friend)).toBeVisible();
  await expect(popup.getByText('lunch', { exact: true })).toBeVisible();
  await expect(popup.getByRole('main')).toContainText(/Fee\s+0\.00\d+ GRAM/, { useInnerText: true });
  await inspect(popup, 'ton-history-detail');
  await expect(popup.getByRole('link')).toHaveAttribute(
    'href',
    /^https:\/\/testnet\.tonviewer\.com\/transaction\/[\da-f]{64}$/,
  );

  const forged = lookAlikeOf(friend);
  await ton.forgeTransfer(forged, raw, 1n);
  const [dust] = (await wallet.call('ton.history', scope)).items;
  expect(dust).toMatchObject({
    changes: [{ amount: '1', asset: { symbol: 'GRAM' } }],
    isJunk: true,
    warning: expect.stringContaining('looks like one you know'),
  });
  expect(await wallet.call('ton.addressBook', scope)).toEqual([{ address: friend }]);

  const tab = await wallet.tab('ton-history');
  const { name, text } = await saveWith(tab.getByRole('button', { name: 'Save as CSV' }));
  await expect(tab.getByText('Entries saved: 30')).toBeVisible();
  await inspect(tab, 'ton-export');
  expect([name, text.split('\r\n').length]).toEqual([`ton-history-${friendly(raw)}.csv`, 32]);
  expect(text).toContain(`confirmed,-2.5,"TON",,${friend},"lunch"`);
  expect(text).toContain(`"'=SUM(1,""2"")"`);

  await wallet.call('ton.balance', scope);
  ton.setFaults([{ kind: 'down' }]);
  const offline = await wallet.popup();
  await expect(offline.getByText(/348\.49\d+ GRAM/)).toBeVisible();
  await expect(offline.getByRole('button', { name: 'Offline: last known' })).toBeVisible();
  await expect(offline.getByText('Get test coins')).toBeHidden();
  await inspect(offline, 'ton-home-offline');
  await offline.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Offline' }).click();
  await expect(offline.getByText('could not be reached')).toBeVisible();
  await inspect(offline, 'ton-unreachable');
  ton.setFaults([]);
  await offline.getByRole('button', { name: 'Try again' }).click();
  await expect(offline.getByText('Offline')).toBeHidden();
});

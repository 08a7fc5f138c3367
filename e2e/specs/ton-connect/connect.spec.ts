// Connecting and signing, through the published dApp libraries.
import { Address, beginCell, toNano } from '@ton/core';
import { inspect } from '../../support/inspect.ts';
import { originOf } from '../../support/site.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';
import { bridgeOf, dapp, sdkOf } from '../../support/ton-connect.ts';
import { isValidProof, isValidSignedData } from '../../support/ton-verifier.ts';

test('the example signs in, signs and sends through the standard picker', async ({ wallet, ton, example }) => {
  const site = await wallet.site(example.url);
  await site.evaluate(() => {
    window.blocked = [];
    addEventListener('securitypolicyviolation', ({ blockedURI }) => blocked.push(blockedURI));
  });
  await site.getByRole('button', { name: 'Connect TON', exact: true }).click();
  await site.getByRole('button', { name: /^Tessera/ }).click();
  await inspect(await wallet.approval(), 'ton-connect-sign-in');
  expect(await wallet.approve()).toContain(`Signs you in to ${new URL(example.url).host}`);
  const verdict = site.getByText('The server checked the proof of');
  await expect(verdict).toBeVisible();
  const [address] = (await verdict.innerText()).match(/0:[\da-f]{64}/);
  // The page's policy keeps it on loopback. All that it had to stop is the picker's decoration.
  const stopped = await site.evaluate(() => blocked.filter((url) => url.includes('://')));
  expect(stopped.filter((url) => !url.startsWith('https://s.ton-connect.io'))).toEqual([]);

  await site.reload();
  await site.getByRole('button', { name: 'Sign text' }).click();
  expect(await wallet.approve()).toContain('I agree to the terms of the example dApp');
  await expect(site.getByText('this account signed this text')).toBeVisible();

  await ton.fund(address, toNano(5));
  await site.reload();
  await site.getByRole('button', { name: 'Send 0.1' }).click();
  await wallet.approve();
  const receipt = site.getByText('The wallet sent message');
  await expect(receipt).toBeVisible();
  const [, hash] = (await receipt.innerText()).match(/message ([\da-f]{64})/);
  const messageHash = Buffer.from(hash, 'hex').toString('base64');
  expect(ton.ledger.transfers(address)).toMatchObject([{ amount: toNano('0.1'), success: true, messageHash }]);

  await site.reload();
  await site.getByRole('button', { name: 'Disconnect TON' }).click();
  await expect(site.getByText('the wallet no longer knows this site')).toBeVisible();
  expect(await wallet.call('sites.list')).toEqual([]);
});

test('proofs and signed data hold for the real origin and the chosen account only', async ({ wallet, serveSite }) => {
  const first = await wallet.home();
  const { walletId } = await wallet.call('wallet.create');
  const watched = new Address(0, Buffer.alloc(32, 7)).toString();
  await wallet.call('ton.watch', { walletId, networkId: 'ton-local', name: 'Watched', address: watched });
  const site = await wallet.site(await serveSite(dapp({ name: '<b>Shop</b>\u202egpj.exe\u200b' })));
  const { host } = new URL(originOf(site));
  const sdk = await sdkOf(site);

  const refused = sdk.connect();
  await wallet.reject();
  expect((await refused).error).toContain('UserRejectsError');

  const connecting = sdk.connect('tessera', 'nonce ✓');
  const window = await wallet.approval();
  await expect(window.getByText('<b>Shop</b>⟨U+202E⟩gpj.exe⟨U+200B⟩')).toBeVisible();
  await expect(window.getByText('nonce ✓')).toBeVisible();
  await expect(window.getByText('only watched cannot be connected')).toBeVisible();
  await expect(window.getByRole('radio')).toHaveCount(2);
  await window
    .getByRole('group', { name: 'Account', exact: true })
    .getByRole('radio', { name: first.wallet.name })
    .click();
  await inspect(window, 'ton-connect-accounts');
  const shown = await wallet.approve();
  const { account, connectItems, device } = await connecting;
  expect(account).toMatchObject({ publicKey: first.ton.publicKey, chain: '-3' });
  expect(shown).toContain(Address.parse(account.address).toString({ testOnly: true, bounceable: false }));
  expect(device.appName).toBe('tessera');
  expect(isValidProof(account, connectItems.tonProof.proof, host)).toBe(true);
  expect(isValidProof(account, connectItems.tonProof.proof, '127.0.0.1')).toBe(false);

  const cell = beginCell().storeUint(7, 32).endCell().toBoc().toString('base64');
  for (const [payload, ...words] of [
    [{ type: 'text', text: `Pay \u202e001\n<img src=x>${'\n'.repeat(40)}end` }, '⟨U+202E⟩001 <img src=x>', 'Scroll'],
    [{ type: 'binary', bytes: '/wAB' }, 'ff0001', 'cannot tell what these bytes mean'],
    [
      { type: 'cell', schema: 'vote#_ choice:uint32 = Vote;', cell },
      'vote#_',
      cell,
      'cannot tell what this cell means',
    ],
  ]) {
    const signing = sdk.ask('signData', payload);
    const review = await wallet.approval();
    for (const part of words) await expect(review.getByText(part)).toBeVisible();
    await inspect(review, `ton-connect-${payload.type}`);
    await wallet.approve();
    const signed = await signing;
    expect(signed).toMatchObject({ address: account.address, domain: host, payload });
    expect(isValidSignedData(account, signed, host)).toBe(true);
    expect(isValidSignedData(account, signed, 'bank.example')).toBe(false);
  }
  expect((await wallet.call('approvals.log')).map(({ origin }) => origin)).toEqual(Array(4).fill(originOf(site)));
});

test('a connection restores while locked, and ends from either side', async ({ wallet, serveSite }) => {
  const url = await serveSite(dapp());
  const site = await wallet.site(url);
  const connecting = (await sdkOf(site)).connect();
  await wallet.approve();
  const { account } = await connecting;

  await wallet.call('networks.select', { id: 'ton-testnet' });
  await wallet.call('wallet.lock');
  await wallet.stopWorker();
  await site.reload();
  const sdk = await sdkOf(site);
  expect((await sdk.wallet()).account).toEqual(account);
  expect(wallet.pagesAt('approval.html')).toEqual([]);

  const signing = sdk.ask('signData', { type: 'text', text: 'Asked while locked' });
  const window = await wallet.find('approval.html');
  await window.getByLabel('Password').fill(PASSWORD);
  await window.getByRole('button', { name: 'Unlock' }).click();
  await expect(window.getByText('Asked while locked')).toBeVisible();
  await expect(window.getByText('Local', { exact: true })).toBeVisible();
  await wallet.approve();
  expect(isValidSignedData(account, await signing, new URL(url).host)).toBe(true);

  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Sites' }).click();
  await popup.getByRole('button', { name: 'Disconnect' }).click();
  await expect.poll(sdk.wallet, 'the SDK to notice').toBeNull();

  // When one tab disconnects, the others are told and it is not.
  const other = await wallet.site(url);
  const [bridge, otherBridge] = [bridgeOf(site), bridgeOf(other)];
  const again = bridge.connect();
  await wallet.approve();
  await Promise.all([again, otherBridge.restore(), bridge.listen(), otherBridge.listen()]);
  const leave = () => bridge.call('send', { method: 'disconnect', params: [], id: '3' });
  expect([await leave(), await leave()]).toEqual(Array(2).fill({ id: '3', result: {} }));
  await expect
    .poll(() => other.evaluate(() => events))
    .toEqual([{ event: 'disconnect', id: expect.any(Number), payload: {} }]);
  expect((await bridge.restore()).payload.code).toBe(100);
  expect(await site.evaluate(() => events)).toEqual([]);
});

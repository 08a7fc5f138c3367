// Connecting and signing, through the published dApp libraries.
import { Address, beginCell, toNano } from '@ton/core';
import { expect, PASSWORD, test, testBoth, until } from '../../support/test.ts';
import { bridgeOf, dapp, sdkOf } from '../../support/ton-connect.ts';
import { isValidProof, isValidSignedData } from '../../support/ton-verifier.ts';

testBoth('the example signs in, signs and sends through the standard picker', async ({ wallet, ton, example }) => {
  const site = await wallet.site(example.url);
  await site.page.evaluate(() => {
    window.blocked = [];
    addEventListener('securitypolicyviolation', ({ blockedURI }) => blocked.push(blockedURI));
  });
  await site.click('Connect TON');
  await site.click('Tessera');
  await (await wallet.approval()).inspect('ton-connect-sign-in');
  expect(await wallet.approve()).toContain(`Signs you in to ${new URL(example.url).host}`);
  const [address] = (await site.see('The server checked the proof of')).match(/0:[\da-f]{64}/);
  // The page's policy keeps it on loopback. All that it had to stop is the picker's decoration.
  const stopped = await site.page.evaluate(() => blocked.filter((url) => url.includes('://')));
  expect(stopped.filter((url) => !url.startsWith('https://s.ton-connect.io'))).toEqual([]);

  await site.page.reload();
  await site.click('Sign text');
  expect(await wallet.approve()).toContain('I agree to the terms of the example dApp');
  await site.see('this account signed this text');

  await ton.fund(address, toNano(5));
  await site.page.reload();
  await site.click('Send 0.1');
  await wallet.approve();
  const [, hash] = (await site.see('The wallet sent message')).match(/message ([\da-f]{64})/);
  const messageHash = Buffer.from(hash, 'hex').toString('base64');
  expect(ton.ledger.transfers(address)).toMatchObject([{ amount: toNano('0.1'), success: true, messageHash }]);

  await site.page.reload();
  await site.click('Disconnect TON');
  await site.see('the wallet no longer knows this site');
  expect(await wallet.call('sites.list')).toEqual([]);
});

test('proofs and signed data hold for the real origin and the chosen account only', async ({ wallet, serveSite }) => {
  const first = await wallet.home();
  const { walletId } = await wallet.call('wallet.create');
  const watched = new Address(0, Buffer.alloc(32, 7)).toString();
  await wallet.call('ton.watch', { walletId, networkId: 'ton-local', name: 'Watched', address: watched });
  const site = await wallet.site(await serveSite(dapp({ name: '<b>Shop</b>\u202egpj.exe\u200b' })));
  const { host } = new URL(site.origin);
  const sdk = await sdkOf(site);

  const refused = sdk.connect();
  await wallet.reject();
  expect((await refused).error).toContain('UserRejectsError');

  const connecting = sdk.connect('tessera', 'nonce ✓');
  const window = await wallet.approval();
  await window.see('<b>Shop</b>⟨U+202E⟩gpj.exe⟨U+200B⟩', 'nonce ✓', 'only watched cannot be connected');
  expect(await window.page.$$('[type=radio]')).toHaveLength(2);
  await window.click(first.wallet.name, 'Account');
  await window.inspect('ton-connect-accounts');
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
    await review.see(...words);
    await review.inspect(`ton-connect-${payload.type}`);
    await wallet.approve();
    const signed = await signing;
    expect(signed).toMatchObject({ address: account.address, domain: host, payload });
    expect(isValidSignedData(account, signed, host)).toBe(true);
    expect(isValidSignedData(account, signed, 'bank.example')).toBe(false);
  }
  expect((await wallet.call('approvals.log')).map(({ origin }) => origin)).toEqual(Array(4).fill(site.origin));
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
  await site.page.reload();
  const sdk = await sdkOf(site);
  expect((await sdk.wallet()).account).toEqual(account);
  expect(await wallet.pagesAt('approval.html')).toEqual([]);

  const signing = sdk.ask('signData', { type: 'text', text: 'Asked while locked' });
  const window = await wallet.find('approval.html');
  await window.fill('Password', PASSWORD);
  await window.click('Unlock');
  await window.see('Asked while locked', 'Local');
  await wallet.approve();
  expect(isValidSignedData(account, await signing, new URL(url).host)).toBe(true);

  const popup = await wallet.popup();
  await popup.click('Sites');
  await popup.click('Disconnect');
  await until(async () => (await sdk.wallet()) === null, 'the SDK to notice');

  // When one tab disconnects, the others are told and it is not.
  const other = await wallet.site(url);
  const [bridge, otherBridge] = [bridgeOf(site), bridgeOf(other)];
  const again = bridge.connect();
  await wallet.approve();
  await Promise.all([again, otherBridge.restore(), bridge.listen(), otherBridge.listen()]);
  const leave = () => bridge.call('send', { method: 'disconnect', params: [], id: '3' });
  expect([await leave(), await leave()]).toEqual(Array(2).fill({ id: '3', result: {} }));
  await expect
    .poll(() => other.page.evaluate(() => events))
    .toEqual([{ event: 'disconnect', id: expect.any(Number), payload: {} }]);
  expect((await bridge.restore()).payload.code).toBe(100);
  expect(await site.page.evaluate(() => events)).toEqual([]);
});

import { openAccount } from '../../devnet/uledger/account.ts';
import { expect, test, until } from '../../support/test.ts';
import { approveInView, openUledger, sendUledger } from '../../support/uledger.ts';

const SOURCE = '(module (func (export "store")))';

async function fillAll(view, fields) {
  for (const [label, value] of Object.entries(fields)) await view.fill(label, value);
}

test('an ERC20 token is created, remembered and sent, and cannot be overdrawn', async ({ wallet, uledger }) => {
  const { address } = (await wallet.home()).uledger;
  const bob = await openAccount([uledger.url], 'bob');
  await bob.register();
  const popup = await wallet.popup();
  await popup.click('More', 'ULedger');
  await popup.see('Create token');
  await popup.inspect('uledger-menu');
  await popup.click('Create token');
  await fillAll(popup, { Name: 'Gold', Symbol: 'AU', Decimals: '18', 'Initial supply': '19' });
  await popup.click('Can be minted');
  await popup.click('Can be burned');
  await popup.click('Review');
  await popup.see('can be at most 18.446744073709551615');
  await popup.inspect('uledger-create-token');
  await popup.fill('Initial supply', '18,000000000000000001');
  await approveInView(popup, '18.000000000000000001 AU (18,000,000,000,000,000,001 base units)');
  const [tokenAddress] = uledger.ledger.tokens.keys();

  await openUledger(popup, 'Tokens and contracts');
  await popup.click('Gold (AU)');
  await popup.see(tokenAddress);
  await popup.inspect('uledger-token');
  await popup.click('Send tokens');
  await popup.fill('Recipient', bob.address);
  await popup.click('Review');
  await popup.see('Enter an amount above zero');
  await popup.inspect('uledger-send-tokens');
  await popup.fill('Amount', '1,5');
  await approveInView(popup, '1.5 AU', bob.address, tokenAddress, 'has not dealt with this address');
  expect(uledger.ledger.balance(tokenAddress, bob.address)).toBe(1_500_000_000_000_000_000n);

  const lookAlike = `${bob.address.slice(0, 6)}${'0'.repeat(52)}${bob.address.slice(-6)}`;
  await popup.click('Send', 'ULedger');
  await fillAll(popup, { Token: tokenAddress, Recipient: lookAlike, Amount: '17' });
  await popup.click('Review');
  await popup.see('starts and ends like one that you know', 'not registered on this chain');
  await popup.inspect('uledger-review-look-alike');
  await popup.click('Approve');
  await popup.see('Failed', 'The balance may be too small');
  await popup.inspect('uledger-failed');

  await sendUledger(wallet, 'MINT_TOKEN', { tokenAddress, to: address, amount: '.25' });
  await sendUledger(wallet, 'BURN_TOKEN', { tokenAddress, amount: '6' });
  await sendUledger(wallet, 'APPROVE_TOKEN', { tokenAddress, spender: bob.address, amount: '1' });
  await bob.send('TRANSFER_TOKEN', { tokenAddress, from: address, to: bob.address, amount: 10n ** 18n });
  expect(uledger.ledger.balance(tokenAddress, address)).toBe(9_750_000_000_000_000_001n);

  // Someone else's token of the same name is known by its address alone.
  const { id: fake } = await bob.send('CREATE_TOKEN', {
    tokenType: 'ERC20',
    name: 'Gold',
    symbol: 'AU',
    initialSupply: 9n,
  });
  await bob.send('APPROVE_TOKEN', { tokenAddress: fake, spender: address, amount: 5n });
  const taken = await sendUledger(wallet, 'TRANSFER_TOKEN', {
    tokenAddress: fake,
    from: bob.address,
    to: address,
    amount: '5',
  });
  expect(taken).toMatchObject({ status: 'confirmed', summary: expect.stringContaining('5 base units') });
  await popup.click('Done');
  await openUledger(popup, 'Tokens and contracts');
  await popup.see('Unnamed token', 'Gold (AU)');
  await popup.inspect('uledger-known');
  await popup.click('Unnamed token');
  await popup.click('Forget');
  await popup.see('Gold (AU)');
  await popup.seeNo('Unnamed token');
});

test('NFTs and multi-tokens are minted, approved, moved, converted and burned', async ({ wallet, uledger }) => {
  const { address } = (await wallet.home()).uledger;
  const bob = 'b0'.repeat(32);
  async function send(payloadType, form) {
    const { status, rows } = await sendUledger(wallet, payloadType, form);
    expect(status).toBe('confirmed');
    return Object.fromEntries(rows.map(({ label, value }) => [label, value]));
  }
  for (const tokenType of ['ERC721', 'ERC1155']) {
    await send('CREATE_TOKEN', { tokenType, name: tokenType, symbol: 'T', mintable: true, burnable: true });
  }
  const [nft, multi] = uledger.ledger.tokens.keys();
  const popup = await wallet.popup();
  await openUledger(popup, 'Mint NFT');
  await fillAll(popup, {
    Token: nft,
    Recipient: address,
    'Item number': '18446744073709551615',
    'Item link': 'ipfs://art',
  });
  await approveInView(popup, 'Item number 18446744073709551615', 'ipfs://art');
  await send('MINT_NFT', { tokenAddress: nft, to: address });
  expect(await send('APPROVE_NFT', { tokenAddress: nft, spender: bob })).toMatchObject({ 'Item number': '0' });
  await send('TRANSFER_NFT', { tokenAddress: nft, to: bob, tokenId: '18446744073709551615' });
  await send('BURN_TOKEN', { tokenAddress: nft, tokenId: '0' });
  expect([uledger.ledger.balance(nft, bob, 2n ** 64n - 1n), uledger.ledger.balance(nft, address)]).toEqual([1n, 0n]);

  await send('MINT_MULTI_TOKEN', { tokenAddress: multi, to: address, tokenId: '1', amount: '10' });
  await send('CONVERT_TOKEN', { tokenAddress: multi, fromTokenId: '1', toTokenId: '2', amount: '4' });
  await openUledger(popup, 'Send a batch');
  await fillAll(popup, { Token: multi, Recipient: bob, 'Item numbers': '1, 2', Amounts: '5' });
  await popup.click('Review');
  await popup.see('one amount for each');
  await popup.fill('Amounts', '5, 3');
  await approveInView(popup, 'Item 1 5 base units Item 2 3 base units');
  expect([1n, 2n].map((item) => uledger.ledger.balance(multi, bob, item))).toEqual([5n, 3n]);
  await openUledger(popup, 'Set operator');
  await fillAll(popup, { Token: multi, Operator: bob });
  await popup.click('May move all your items');
  await approveInView(popup, 'can take every item');
  expect(uledger.ledger.tokens.get(multi).operators).toEqual(new Set([`${address}/${bob}`]));
});

test('a contract is deployed from a file, called with nested arguments, upgraded and rolled back', async ({
  wallet,
  uledger,
}) => {
  const tab = await wallet.tab('uledger-deploy');
  await tab.upload('store.wasm', '\0asm\x01\0\0\0');
  await tab.click('Review');
  await tab.see('compiled WebAssembly');
  await tab.inspect('uledger-deploy');
  await tab.upload('store.wat', `\ufeff${SOURCE}`);
  await approveInView(tab, SOURCE, 'not bound to a chain');
  const [[id, contract]] = uledger.ledger.contracts;
  expect(contract.sources).toEqual([SOURCE]);

  const popup = await wallet.popup();
  await openUledger(popup, 'Call contract');
  await fillAll(popup, { Contract: id, Function: 'store' });
  await popup.click('Add an argument');
  await fillAll(popup, { 'Type of argument 1': 'int32', 'Value of argument 1': '2147483648' });
  await popup.click('Add an argument');
  await popup.fill('Type of argument 2', 'map');
  await popup.click('Add to 2');
  await fillAll(popup, { 'Key of argument 2.1': 'flags', 'Type of argument 2.1': 'array' });
  await popup.click('Add to 2.1');
  await fillAll(popup, { 'Type of argument 2.1.1': 'bool', 'Value of argument 2.1.1': 'true' });
  await popup.click('Review');
  await popup.see('Argument 1 is outside the range of an int32');
  await popup.inspect('uledger-arguments');
  await popup.fill('Value of argument 1', '-7');
  await approveInView(popup, id, 'int32 -7', '{"flags": [true]}');
  const flags = { type: 'array', value: [{ type: 'bool', value: true }] };
  expect(contract.calls).toEqual([
    {
      functionName: 'store',
      args: [
        { type: 'int32', value: '-7' },
        { type: 'map', value: [['flags', flags]] },
      ],
    },
  ]);

  await openUledger(popup, 'Upgrade contract');
  await fillAll(popup, { Contract: id, 'New source code': '(module)' });
  await popup.inspect('uledger-upgrade');
  await approveInView(popup, 'any other contract of yours');
  expect(contract.version).toBe(2);
  await sendUledger(wallet, 'ROLLBACK_SMART_CONTRACT', { targetVersion: '1' }, id);
  expect(contract.version).toBe(1);
});

test('a 100 kB deployment shows progress, leaves the worker answering and can be cancelled', async ({
  wallet,
  uledger,
}) => {
  await sendUledger(wallet, 'CREATE_WALLET');
  const source = `${SOURCE}\n${';; padding\n'.repeat(9100)}`;
  const tab = await wallet.tab('uledger-deploy');
  await tab.upload('large.wat', source);
  await tab.click('Review');
  await tab.click('Approve');
  await until(() => tab.page.evaluate(() => document.querySelector('progress')?.value), 'progress');
  // Only a worker that answers between slices can be cancelled.
  await tab.click('Cancel');
  await tab.see('large.wat');
  expect(await wallet.call('activity.list', { count: 9 })).toHaveLength(1);
  expect(uledger.calls.filter(({ method }) => method === 'POST')).toHaveLength(1);
  await approveInView(tab, '100,133 bytes');
  expect([...uledger.ledger.contracts.values()][0].sources).toEqual([source]);
});

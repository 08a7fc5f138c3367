import { openAccount } from '../../devnet/uledger/account.ts';
import { fileOf } from '../../support/files.ts';
import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { sendUledger } from '../../support/uledger.ts';
import { approveUledger, openUledger } from '../../support/uledger-screens.ts';

const SOURCE = '(module (func (export "store")))';

test('an ERC20 token is created, remembered and sent, and cannot be overdrawn', async ({ wallet, uledger }) => {
  const { address } = (await wallet.home()).uledger;
  const bob = await openAccount([uledger.url], 'bob');
  await bob.register();
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'More' }).click();
  await expect(popup.getByRole('button', { name: 'Create token' })).toBeVisible();
  await inspect(popup, 'uledger-menu');
  await popup.getByRole('button', { name: 'Create token' }).click();
  await popup.getByLabel('Name').fill('Gold');
  await popup.getByLabel('Symbol').fill('AU');
  await popup.getByLabel('Decimals').fill('18');
  await popup.getByLabel('Initial supply').fill('19');
  await popup.getByRole('checkbox', { name: 'Can be minted' }).click();
  await popup.getByRole('checkbox', { name: 'Can be burned' }).click();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('can be at most 18.446744073709551615')).toBeVisible();
  await inspect(popup, 'uledger-create-token');
  await popup.getByLabel('Initial supply').fill('18,000000000000000001');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('18.000000000000000001 AU (18,000,000,000,000,000,001 base units)')).toBeVisible();
  await approveUledger(popup);
  const [tokenAddress] = uledger.ledger.tokens.keys();

  await openUledger(popup, 'Tokens and contracts');
  await popup.getByRole('button', { name: 'Gold (AU)' }).click();
  await expect(popup.getByText(tokenAddress)).toBeVisible();
  await inspect(popup, 'uledger-token');
  await popup.getByRole('button', { name: 'Send tokens' }).click();
  await popup.getByLabel('Recipient').fill(bob.address);
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('Enter an amount above zero')).toBeVisible();
  await inspect(popup, 'uledger-send-tokens');
  await popup.getByLabel('Amount').fill('1,5');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('−1.5 AU', { exact: true })).toBeVisible();
  await expect(popup.getByText(bob.address)).toBeVisible();
  await expect(popup.getByText(tokenAddress).visible()).toBeVisible();
  await expect(popup.getByText('has not dealt with this address')).toBeVisible();
  await approveUledger(popup);
  expect(uledger.ledger.balance(tokenAddress, bob.address)).toBe(1_500_000_000_000_000_000n);

  const lookAlike = `${bob.address.slice(0, 6)}${'0'.repeat(52)}${bob.address.slice(-6)}`;
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('combobox', { name: 'Token' }).selectOption(tokenAddress);
  await popup.getByLabel('Recipient').fill(lookAlike);
  await popup.getByLabel('Amount').fill('17');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('starts and ends like one that you know')).toBeVisible();
  await expect(popup.getByText('not registered on this chain')).toBeVisible();
  await inspect(popup, 'uledger-review-look-alike');
  await popup.getByRole('button', { name: 'Approve' }).click();
  await expect(popup.getByText('Failed', { exact: true })).toBeVisible();
  await expect(popup.getByText('The balance may be too small')).toBeVisible();
  await inspect(popup, 'uledger-failed');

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
  await popup.getByRole('button', { name: 'Done' }).click();
  await openUledger(popup, 'Tokens and contracts');
  await expect(popup.getByText('Unnamed token')).toBeVisible();
  await expect(popup.getByText('Gold (AU)')).toBeVisible();
  await inspect(popup, 'uledger-known');
  await popup.getByRole('button', { name: 'Unnamed token' }).click();
  await popup.getByRole('button', { name: 'Forget' }).click();
  await expect(popup.getByText('Gold (AU)')).toBeVisible();
  await expect(popup.getByText('Unnamed token')).toBeHidden();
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
  await popup.getByRole('combobox', { name: 'Token' }).selectOption(nft);
  await popup.getByLabel('Recipient').fill(address);
  await popup.getByLabel('Item number').fill('18446744073709551615');
  await popup.getByLabel('Item link').fill('ipfs://art');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByRole('main')).toContainText('Item number 18446744073709551615', { useInnerText: true });
  await expect(popup.getByText('ipfs://art', { exact: true })).toBeVisible();
  await approveUledger(popup);
  await send('MINT_NFT', { tokenAddress: nft, to: address });
  expect(await send('APPROVE_NFT', { tokenAddress: nft, spender: bob })).toMatchObject({ 'Item number': '0' });
  await send('TRANSFER_NFT', { tokenAddress: nft, to: bob, tokenId: '18446744073709551615' });
  await send('BURN_TOKEN', { tokenAddress: nft, tokenId: '0' });
  expect([uledger.ledger.balance(nft, bob, 2n ** 64n - 1n), uledger.ledger.balance(nft, address)]).toEqual([1n, 0n]);

  await send('MINT_MULTI_TOKEN', { tokenAddress: multi, to: address, tokenId: '1', amount: '10' });
  await send('CONVERT_TOKEN', { tokenAddress: multi, fromTokenId: '1', toTokenId: '2', amount: '4' });
  await openUledger(popup, 'Send a batch');
  await popup.getByRole('combobox', { name: 'Token' }).selectOption(multi);
  await popup.getByLabel('Recipient').fill(bob);
  await popup.getByLabel('Item numbers').fill('1, 2');
  await popup.getByLabel('Amounts').fill('5');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('one amount for each')).toBeVisible();
  await popup.getByLabel('Amounts').fill('5, 3');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByRole('main')).toContainText('Item 1 5 base units Item 2 3 base units', {
    useInnerText: true,
  });
  await approveUledger(popup);
  expect([1n, 2n].map((item) => uledger.ledger.balance(multi, bob, item))).toEqual([5n, 3n]);
  await openUledger(popup, 'Set operator');
  await popup.getByRole('combobox', { name: 'Token' }).selectOption(multi);
  await popup.getByLabel('Operator').fill(bob);
  await popup.getByRole('checkbox', { name: 'May move all your items' }).click();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('can take every item')).toBeVisible();
  await approveUledger(popup);
  expect(uledger.ledger.tokens.get(multi).operators).toEqual(new Set([`${address}/${bob}`]));
});

test('a contract is deployed from a file, called with nested arguments, upgraded and rolled back', async ({
  wallet,
  uledger,
}) => {
  const tab = await wallet.tab('uledger-deploy');
  await tab.getByLabel('Contract file (.wat)').setInputFiles(fileOf('store.wasm', '\0asm\x01\0\0\0'));
  await tab.getByRole('button', { name: 'Review' }).click();
  await expect(tab.getByText('compiled WebAssembly')).toBeVisible();
  await inspect(tab, 'uledger-deploy');
  await tab.getByLabel('Contract file (.wat)').setInputFiles(fileOf('store.wat', `\ufeff${SOURCE}`));
  await tab.getByRole('button', { name: 'Review' }).click();
  await expect(tab.getByText(SOURCE)).toBeVisible();
  await expect(tab.getByText('not bound to a chain')).toBeVisible();
  await approveUledger(tab);
  const [[id, contract]] = uledger.ledger.contracts;
  expect(contract.sources).toEqual([SOURCE]);

  const popup = await wallet.popup();
  await openUledger(popup, 'Call contract');
  await popup.getByRole('combobox', { name: 'Contract' }).selectOption(id);
  await popup.getByLabel('Function').fill('store');
  await popup.getByRole('button', { name: 'Add an argument' }).click();
  await popup.getByLabel('Type of argument 1').selectOption('int32');
  await popup.getByLabel('Value of argument 1').fill('2147483648');
  await popup.getByRole('button', { name: 'Add an argument' }).click();
  await popup.getByLabel('Type of argument 2').selectOption('map');
  await popup.getByRole('button', { name: 'Add to 2' }).click();
  await popup.getByLabel('Key of argument 2.1').fill('flags');
  await popup.getByLabel('Type of argument 2.1').selectOption('array');
  await popup.getByRole('button', { name: 'Add to 2.1' }).click();
  await popup.getByLabel('Type of argument 2.1.1').selectOption('bool');
  await popup.getByLabel('Value of argument 2.1.1').selectOption('true');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('Argument 1 is outside the range of an int32')).toBeVisible();
  await inspect(popup, 'uledger-arguments');
  await popup.getByLabel('Value of argument 1').fill('-7');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText(id)).toBeVisible();
  await expect(popup.getByText('int32 -7')).toBeVisible();
  await expect(popup.getByText('{"flags": [true]}')).toBeVisible();
  await approveUledger(popup);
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
  await popup.getByRole('combobox', { name: 'Contract' }).selectOption(id);
  await popup.getByLabel('New source code').fill('(module)');
  await inspect(popup, 'uledger-upgrade');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('any other contract of yours')).toBeVisible();
  await approveUledger(popup);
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
  await tab.getByLabel('Contract file (.wat)').setInputFiles(fileOf('large.wat', source));
  await tab.getByRole('button', { name: 'Review' }).click();
  await tab.getByRole('button', { name: 'Approve' }).click();
  await expect(tab.getByRole('progressbar')).toHaveAttribute('value', /[1-9]/);
  // Only a worker that answers between slices can be cancelled.
  await tab.getByRole('button', { name: 'Cancel' }).click();
  await expect(tab.getByText('large.wat', { exact: true })).toBeVisible();
  expect(await wallet.call('activity.list', { count: 9 })).toHaveLength(1);
  expect(uledger.calls.filter(({ method }) => method === 'POST')).toHaveLength(1);
  await tab.getByRole('button', { name: 'Review' }).click();
  await expect(tab.getByText('100,133 bytes')).toBeVisible();
  await approveUledger(tab);
  expect([...uledger.ledger.contracts.values()][0].sources).toEqual([source]);
});

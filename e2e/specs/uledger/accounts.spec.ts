import { createHash } from 'node:crypto';
import { openAccount } from '../../devnet/uledger/account.ts';
import { startUledgerNode } from '../../devnet/uledger/node.ts';
import { expect, test, testBoth, until } from '../../support/test.ts';
import { approveInView, editUledgerNetwork, openUledger, sendUledger } from '../../support/uledger.ts';

testBoth('a new account registers and writes data', async ({ wallet, uledger }) => {
  const { address } = (await wallet.home()).uledger;
  const popup = await wallet.popup();
  await popup.see('Not registered');
  await popup.inspect('uledger-home');
  await popup.click('Register', 'ULedger');
  await popup.see('This is done once');
  await popup.inspect('uledger-register');
  await approveInView(popup, address, 'not bound to a chain');
  await popup.see('Registered');

  await popup.click('Write data', 'ULedger');
  await popup.fill('Data', 'é'.repeat(513));
  await popup.see('1,026 of 1,024 bytes');
  await popup.click('Review');
  await popup.see('over the limit of 1,024');
  await popup.inspect('uledger-data-too-long');
  expect(await popup.read('Data')).toHaveLength(513);

  await popup.fill('Data', 'Hello, <ledger>\n世界');
  uledger.setFaults([{ kind: 'down' }]);
  await popup.click('Review');
  await popup.see('could not be reached');
  uledger.setFaults([]);
  await approveInView(popup, 'Hello, <ledger> 世界', '22 bytes');
  expect(uledger.ledger.transactions).toMatchObject([
    { payloadType: 'CREATE_WALLET', from: '', to: address, output: 'SUCCESS' },
    { payloadType: 'DATA', from: address, to: address, payload: 'Hello, <ledger>\n世界', output: 'SUCCESS' },
  ]);
  await popup.click('Receive', 'ULedger');
  await popup.see(address);
  await popup.inspect('uledger-receive');
});

test('a file is notarised by its hash, and equal transactions in one second are both written', async ({
  wallet,
  uledger,
}) => {
  const content = Buffer.alloc(100_000, 'deed\0');
  // How a real node answers for an account that it does not know is not public.
  uledger.setFaults([{ kind: '500', match: '/wallets' }]);
  await (await wallet.popup()).see('Status unknown');
  const tab = await wallet.tab('uledger-notarise');
  await tab.upload('private name.pdf', content);
  await tab.fill('Note', 'The deed');
  await tab.inspect('uledger-notarise');
  const payload = `sha256:${createHash('sha256').update(content).digest('hex')} The deed`;
  await tab.click('Review');
  await tab.see(payload, 'could not check that');
  await tab.click('Register it first');
  await tab.see('Before that: register account');
  await tab.click('Approve');
  await tab.see('The chain accepted it');
  uledger.setFaults([]);
  expect(uledger.ledger.transactions.at(-1)).toMatchObject({ payload, output: 'SUCCESS' });

  const accountId = (await wallet.home()).uledger.id;
  const ids = [];
  for (let count = 0; count < 4; count += 1) {
    const id = await wallet.call('uledger.send', { accountId, payloadType: 'DATA', form: { text: 'again' } });
    ids.push((await wallet.confirm(id)).activityId);
  }
  for (const id of ids) expect((await wallet.settled(id)).status).toBe('confirmed');
  expect(uledger.ledger.transactions.filter((each) => each.payload === 'again')).toHaveLength(4);
});

test('an account registers under a parent, changes its permissions and disables itself', async ({
  wallet,
  uledger,
}) => {
  const { address } = (await wallet.home()).uledger;
  const parent = await openAccount([uledger.url], 'parent');
  await parent.register();
  const popup = await wallet.popup();
  await popup.click('Register', 'ULedger');
  await popup.click('More options');
  await popup.fill('Parent', ` "0x${parent.address.toUpperCase()}" `);
  await popup.click('Add a group');
  await popup.click('update');
  await approveInView(popup, parent.address, 'Group "wallet" may read, update', 'A parent may');
  const group = { create: false, read: true, update: true, delete: false };
  expect(uledger.ledger.wallets.get(address)).toMatchObject({ parent: parent.address, authGroups: { wallet: group } });

  await openUledger(popup, 'Change permissions');
  expect(await popup.read('Name of group 1')).toBe('wallet');
  await popup.click('Add a group');
  await popup.click('Review');
  await popup.see('a different name for each group');
  await popup.fill('Name of group 2', 'audit');
  await popup.click('delete', 'Group 2');
  await popup.click('Enabled');
  await popup.inspect('uledger-permissions');
  await approveInView(popup, 'This disables the account', 'not bound to a chain or a time', '"audit" may read, delete');
  expect(uledger.ledger.wallets.get(address)).toMatchObject({
    enabled: false,
    authGroups: { wallet: group, audit: { delete: true } },
  });
  await popup.see('Disabled');
  expect(await sendUledger(wallet, 'DATA')).toMatchObject({
    status: 'failed',
    note: expect.stringContaining('disabled'),
  });
});

test('a network comes from config.json, shows its health, fails over and keeps to the chosen chain', async ({
  wallet,
  uledger,
}) => {
  const spare = await startUledgerNode({ isMinimal: true, ledgers: uledger.ledgers });
  const tab = await wallet.tab('uledger-config');
  await tab.upload('config.json', '{"nodeEndpoints":["ftp://node"]}');
  await tab.click('Continue');
  await tab.see('Entry 1 of nodeEndpoints');
  await tab.inspect('uledger-config');
  const config = JSON.stringify({ nodeEndpoints: [`${uledger.url}/`, spare.url] }, null, 2).replaceAll('\n', '\r\n');
  await tab.upload('config.json', Buffer.from(`\ufeff${config}`, 'utf16le'));
  await tab.click('Continue');
  await tab.fill('API key', 'gateway-key');
  await tab.click('Save');
  await tab.see('Network added');

  uledger.setFaults([{ kind: 'down' }]);
  const popup = await wallet.popup();
  await openUledger(popup, 'Nodes and chains');
  await popup.see('could not be reached. Down', 'Version local-merkle local: height 0 scratch: height 0 Healthy');
  await popup.click('scratch');
  await until(async () => (await wallet.home()).networks.uledger.blockchainId, 'the choice');
  await popup.inspect('uledger-nodes');

  // The popup's questions are held back, so that it never sees the send pending, as happens with a quick node.
  await popup.page.evaluate(() => {
    const { sendMessage } = chrome.runtime;
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    chrome.runtime.sendMessage = (message) => released.then(() => sendMessage(message));
  });
  // This node has no call for the status or for accounts, so the wallet goes by what it has sent.
  expect(await sendUledger(wallet, 'CREATE_WALLET')).toMatchObject({ status: 'submitted' });
  await popup.page.evaluate(() => window.release());
  await until(() => uledger.ledgers[1].wallets.size, 'the block');
  expect(uledger.ledger.transactions).toEqual([]);
  expect(new Set(spare.calls.map(({ headers }) => headers['x-api-key']))).toEqual(new Set(['gateway-key']));
  await popup.click('Back');
  await popup.click('Back');
  await popup.see('Registered');

  await editUledgerNetwork(wallet, { dialect: 'digest' });
  expect(await sendUledger(wallet, 'DATA')).toMatchObject({
    status: 'failed',
    note: expect.stringContaining('choose “merkle”'),
  });
  await spare.close();
  await editUledgerNetwork(wallet, { dialect: 'merkle' });
  await popup.see('ULedger Imported network Offline');
  await popup.inspect('uledger-offline');
  uledger.setFaults([]);
  await popup.click('Try again', 'ULedger');
  await popup.see('Registered');
});

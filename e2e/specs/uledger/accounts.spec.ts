import { createHash } from 'node:crypto';
import { openAccount } from '../../devnet/uledger/account.ts';
import { startUledgerNode } from '../../devnet/uledger/node.ts';
import { fileOf } from '../../support/files.ts';
import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { editUledgerNetwork, sendUledger } from '../../support/uledger.ts';
import { approveUledger, openUledger } from '../../support/uledger-screens.ts';

test('a new account registers and writes data', async ({ wallet, uledger }) => {
  const { address } = (await wallet.home()).uledger;
  const popup = await wallet.popup();
  await expect(popup.getByText('Not registered')).toBeVisible();
  await inspect(popup, 'uledger-home');
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Register' }).click();
  await expect(popup.getByText('This is done once')).toBeVisible();
  await inspect(popup, 'uledger-register');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText(address).visible()).toBeVisible();
  await expect(popup.getByText('not bound to a chain')).toBeVisible();
  await approveUledger(popup);
  await expect(popup.getByText('Registered', { exact: true })).toBeVisible();

  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Write data' }).click();
  await popup.getByLabel('Data').fill('é'.repeat(513));
  await expect(popup.getByText('1,026 of 1,024 bytes')).toBeVisible();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('over the limit of 1,024')).toBeVisible();
  await inspect(popup, 'uledger-data-too-long');
  await expect(popup.getByLabel('Data')).toHaveValue('é'.repeat(513));

  await popup.getByLabel('Data').fill('Hello, <ledger>\n世界');
  uledger.setFaults([{ kind: 'down' }]);
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('could not be reached')).toBeVisible();
  uledger.setFaults([]);
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('Hello, <ledger> 世界')).toBeVisible();
  await expect(popup.getByText('22 bytes')).toBeVisible();
  await approveUledger(popup);
  expect(uledger.ledger.transactions).toMatchObject([
    { payloadType: 'CREATE_WALLET', from: '', to: address, output: 'SUCCESS' },
    { payloadType: 'DATA', from: address, to: address, payload: 'Hello, <ledger>\n世界', output: 'SUCCESS' },
  ]);
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Receive' }).click();
  await expect(popup.getByText(address)).toBeVisible();
  await inspect(popup, 'uledger-receive');
});

test('a file is notarised by its hash, and equal transactions in one second are both written', async ({
  wallet,
  uledger,
}) => {
  const content = Buffer.alloc(100_000, 'deed\0');
  // How a real node answers for an account that it does not know is not public.
  uledger.setFaults([{ kind: '500', match: '/wallets' }]);
  await expect((await wallet.popup()).getByText('Status unknown')).toBeVisible();
  const tab = await wallet.tab('uledger-notarise');
  await tab.getByLabel('Any file').setInputFiles(fileOf('private name.pdf', content));
  await tab.getByLabel('Note').fill('The deed');
  await inspect(tab, 'uledger-notarise');
  const payload = `sha256:${createHash('sha256').update(content).digest('hex')} The deed`;
  await tab.getByRole('button', { name: 'Review' }).click();
  await expect(tab.getByText(payload)).toBeVisible();
  await expect(tab.getByText('could not check that')).toBeVisible();
  await tab.getByRole('checkbox', { name: 'Register it first' }).click();
  await expect(tab.getByRole('heading', { name: 'Before that: register account' })).toBeVisible();
  await tab.getByRole('button', { name: 'Approve' }).click();
  await expect(tab.getByText('The chain accepted it')).toBeVisible();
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
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Register' }).click();
  await popup.getByText('More options').click();
  await popup.getByLabel('Parent').fill(` "0x${parent.address.toUpperCase()}" `);
  await popup.getByRole('button', { name: 'Add a group' }).click();
  await popup.getByRole('checkbox', { name: 'update' }).click();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText(parent.address)).toBeVisible();
  await expect(popup.getByRole('main')).toContainText('Group "wallet" may read, update', { useInnerText: true });
  await expect(popup.getByText('A parent may')).toBeVisible();
  await approveUledger(popup);
  const group = { create: false, read: true, update: true, delete: false };
  expect(uledger.ledger.wallets.get(address)).toMatchObject({ parent: parent.address, authGroups: { wallet: group } });

  await openUledger(popup, 'Change permissions');
  await expect(popup.getByLabel('Name of group 1')).toHaveValue('wallet');
  await popup.getByRole('button', { name: 'Add a group' }).click();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('a different name for each group')).toBeVisible();
  await popup.getByLabel('Name of group 2').fill('audit');
  await popup.getByRole('group', { name: 'Group 2', exact: true }).getByRole('checkbox', { name: 'delete' }).click();
  await popup.getByRole('checkbox', { name: 'Enabled' }).click();
  await inspect(popup, 'uledger-permissions');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('This disables the account')).toBeVisible();
  await expect(popup.getByText('not bound to a chain or a time')).toBeVisible();
  await expect(popup.getByRole('main')).toContainText('"audit" may read, delete', { useInnerText: true });
  await approveUledger(popup);
  expect(uledger.ledger.wallets.get(address)).toMatchObject({
    enabled: false,
    authGroups: { wallet: group, audit: { delete: true } },
  });
  await expect(popup.getByText('Disabled', { exact: true })).toBeVisible();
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
  await tab
    .getByLabel('The SDK’s config.json')
    .setInputFiles(fileOf('config.json', '{"nodeEndpoints":["ftp://node"]}'));
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('Entry 1 of nodeEndpoints')).toBeVisible();
  await inspect(tab, 'uledger-config');
  const config = JSON.stringify({ nodeEndpoints: [`${uledger.url}/`, spare.url] }, null, 2).replaceAll('\n', '\r\n');
  await tab
    .getByLabel('The SDK’s config.json')
    .setInputFiles(fileOf('config.json', Buffer.from(`\ufeff${config}`, 'utf16le')));
  await tab.getByRole('button', { name: 'Continue' }).click();
  await tab.getByLabel('API key').fill('gateway-key');
  await tab.getByRole('button', { name: 'Save' }).click();
  await expect(tab.getByText('Network added')).toBeVisible();

  uledger.setFaults([{ kind: 'down' }]);
  const popup = await wallet.popup();
  await openUledger(popup, 'Nodes and chains');
  await expect(popup.getByRole('main')).toContainText('could not be reached. Down', { useInnerText: true });
  await expect(popup.getByRole('main')).toContainText(
    'Version local-merkle local: height 0 scratch: height 0 Healthy',
    { useInnerText: true },
  );
  await popup.getByRole('radio', { name: 'scratch' }).click();
  await expect.poll(async () => (await wallet.home()).networks.uledger.blockchainId).toBe('scratch');
  await inspect(popup, 'uledger-nodes');

  // The popup's questions are held back, so that it never sees the send pending, as happens with a quick node.
  await popup.evaluate(() => {
    const { sendMessage } = chrome.runtime;
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    chrome.runtime.sendMessage = (message) => released.then(() => sendMessage(message));
  });
  // This node has no call for the status or for accounts, so the wallet goes by what it has sent.
  expect(await sendUledger(wallet, 'CREATE_WALLET')).toMatchObject({ status: 'submitted' });
  await popup.evaluate(() => window.release());
  await expect.poll(() => uledger.ledgers[1].wallets.size).toBe(1);
  expect(uledger.ledger.transactions).toEqual([]);
  expect(new Set(spare.calls.map(({ headers }) => headers['x-api-key']))).toEqual(new Set(['gateway-key']));
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await expect(popup.getByText('Registered', { exact: true })).toBeVisible();

  await editUledgerNetwork(wallet, { dialect: 'digest' });
  expect(await sendUledger(wallet, 'DATA')).toMatchObject({
    status: 'failed',
    note: expect.stringContaining('choose “merkle”'),
  });
  await spare.close();
  await editUledgerNetwork(wallet, { dialect: 'merkle' });
  await expect(popup.getByRole('main')).toContainText('ULedger Imported network Offline', { useInnerText: true });
  await inspect(popup, 'uledger-offline');
  uledger.setFaults([]);
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Try again' }).click();
  await expect(popup.getByText('Registered', { exact: true })).toBeVisible();
});

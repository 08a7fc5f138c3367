import { listCallNames } from '../../support/call-names.ts';
import { inspect } from '../../support/inspect.ts';
import { ask } from '../../support/site.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

const LONG_NAME = 'Savings for the very long term, Wwwwwwww';

test('wallets are added, named, backed up later, switched and removed', async ({ wallet }) => {
  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Wallet 1' }).click();
  await popup.getByRole('button', { name: 'Add a wallet' }).click();
  const tab = await wallet.find('tab.html');
  await tab.getByRole('button', { name: 'Create a new wallet' }).click();
  await expect(tab.getByRole('heading', { name: 'Your recovery phrase' })).toBeVisible();
  const words = await tab.locator('.word').allTextContents();
  await tab.close();

  await popup.getByRole('button', { name: 'Edit Wallet 2' }).click();
  await popup.getByLabel('Name').fill(`${LONG_NAME}!`);
  await popup.getByRole('button', { name: 'Save' }).click();
  await expect(popup.getByText('at most 40 characters')).toBeVisible();
  await popup.getByLabel('Name').fill(` ${LONG_NAME} `);
  await inspect(popup, 'wallet-edit');
  await popup.getByRole('button', { name: 'Save' }).click();
  await expect(popup.getByText(LONG_NAME).visible()).toBeVisible();
  await expect(popup.getByText('Not backed up')).toBeVisible();
  await inspect(popup, 'wallets');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await expect(popup.getByRole('button', { name: 'Back up your recovery phrase' })).toBeVisible();
  await inspect(popup, 'home-not-backed-up');
  await popup.getByRole('button', { name: 'Back up your recovery phrase' }).click();
  await popup.getByLabel('Password').fill('wrong');
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.getByText('not right')).toBeVisible();
  await inspect(popup, 'reveal-password');
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.getByRole('main')).toContainText(words.join(' '), { useInnerText: true });
  await popup.getByRole('button', { name: 'I have written it down' }).click();
  await expect(popup.getByRole('heading', { name: 'Check your backup' })).toBeVisible();
  await inspect(popup, 'backup-check-popup');
  await popup.getByRole('button', { name: 'Remind me later' }).click();

  await popup.getByRole('button', { name: LONG_NAME }).click();
  await popup.getByRole('button', { name: 'Wallet 1', exact: true }).click();
  await expect(popup.getByRole('heading', { name: 'Wallet 1' })).toBeVisible();
  await expect(popup.getByRole('heading', { name: 'ULedger' })).toBeVisible();
  await expect(popup.getByRole('button', { name: 'Back up your recovery phrase' })).toBeHidden();
  await popup.getByRole('button', { name: 'Wallet 1', exact: true }).click();
  await popup.getByRole('button', { name: `Edit ${LONG_NAME}` }).click();
  await popup.getByRole('button', { name: 'Remove wallet' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Remove' }).click();
  await expect(popup.getByText('You have not confirmed a backup')).toBeVisible();
  await expect(popup.getByText('Confirm that you have a backup first')).toBeVisible();
  await inspect(popup, 'wallet-remove');
  await popup.getByRole('checkbox', { name: 'I have a backup' }).click();
  await popup.getByRole('button', { name: 'Remove' }).click();
  await expect(popup.getByRole('heading', { name: 'ULedger' })).toBeVisible();
  expect((await wallet.call('wallet.list')).wallets.map(({ name }) => name)).toEqual(['Wallet 1']);
});

test('settings change the node, the password and the lock, and reset erases everything', async ({ wallet, ton }) => {
  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Activity' }).click();
  await expect(popup.getByText('Nothing sent yet')).toBeVisible();
  await inspect(popup, 'activity-empty');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Settings' }).click();
  await expect(popup.getByRole('heading', { name: 'Security' })).toBeVisible();
  await inspect(popup, 'settings');
  await popup.getByRole('button', { name: /^TON network/ }).click();
  await popup.getByRole('button', { name: 'Add your own node' }).click();
  await popup.getByLabel('Name').fill(LONG_NAME);
  await popup.getByLabel('Address').fill('ftp://node.example');
  await popup.getByLabel('API key').fill(' my-key ');
  await popup.getByRole('button', { name: 'Save' }).click();
  await expect(popup.getByText('Enter the address of the node')).toBeVisible();
  await inspect(popup, 'network-edit');
  await popup.getByLabel('Address').fill(`${ton.url}/api/v2/jsonRPC/`);
  await popup.getByRole('checkbox', { name: 'This node serves a test network' }).click();
  await popup.getByRole('button', { name: 'Save' }).click();
  await expect(popup.getByText('Mainnet', { exact: true })).toBeVisible();
  await expect(popup.getByText('Testnet', { exact: true })).toBeVisible();
  await expect(popup.getByText(LONG_NAME).visible()).toBeVisible();
  await inspect(popup, 'networks');
  expect((await wallet.home()).networks.ton).toMatchObject({ urls: [ton.url], isTestnet: true });
  await expect.poll(() => ton.calls.at(-1).headers['x-api-key']).toBe('my-key');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByRole('button', { name: 'Lock automatically' }).click();
  await popup.getByRole('radio', { name: '5 minutes', exact: true }).click();
  await expect.poll(() => wallet.call('wallet.idleMinutes')).toBe(5);
  await inspect(popup, 'auto-lock');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Change password' }).click();
  await popup.getByLabel('Current password').fill(PASSWORD);
  await popup.getByLabel('New password').fill('another password');
  await popup.getByLabel('Repeat it').fill('another passwort');
  await popup.getByRole('button', { name: 'Change password' }).click();
  await expect(popup.getByText('The two passwords differ')).toBeVisible();
  await inspect(popup, 'change-password');
  await popup.getByLabel('Repeat it').fill('another password');
  await popup.getByRole('button', { name: 'Change password' }).click();
  await expect(popup.getByText('Password changed')).toBeVisible();
  await popup.getByRole('button', { name: 'Done' }).click();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await expect(popup.getByRole('heading', { name: 'ULedger' })).toBeVisible();
  await expect(popup.getByText(LONG_NAME).visible()).toBeVisible();
  await inspect(popup, 'home-long-network');
  await popup.getByRole('button', { name: 'Lock', exact: true }).click();
  await expect(wallet.call('wallet.unlock', { password: PASSWORD })).rejects.toThrow('not right');

  await popup.getByRole('button', { name: 'Forgot your password?' }).click();
  await popup.getByRole('button', { name: 'Erase everything' }).click();
  await expect(popup.getByText('Type the word "erase"')).toBeVisible();
  await inspect(popup, 'reset');
  await popup.getByLabel('Type "erase"').fill(' Erase');
  await popup.getByRole('button', { name: 'Erase everything' }).click();
  await expect(popup.getByText('There is no wallet here yet')).toBeVisible();
  await inspect(popup, 'no-wallet');
  expect(await wallet.control.evaluate(() => chrome.storage.local.get())).toEqual({});
});

test('the lock closes on time whatever a page does, and then nothing private answers', async ({
  wallet,
  serveSite,
}) => {
  const readSession = () => wallet.control.evaluate(() => chrome.storage.session.get());
  const { unlockedSpan } = await readSession();
  expect(unlockedSpan.until - unlockedSpan.from).toBe(15 * 60_000);
  const site = await wallet.site(await serveSite());
  await site.evaluate(() => setInterval(() => window.tessera.request({ method: 'wallet_getConnection' }), 20));
  void ask(site, 'did_connect');
  await expect((await wallet.approval()).getByText('You appear as')).toBeVisible();
  expect((await readSession()).unlockedSpan).toEqual(unlockedSpan);
  await site.close();

  // Fifteen minutes later, with the worker asleep. The alarm alone must bring it back to drop the key.
  await wallet.stopWorker();
  await wallet.control.evaluate(async (from) => {
    await chrome.storage.session.set({ unlockedSpan: { from, until: Date.now() } });
    if (await chrome.alarms.get('lock')) await chrome.alarms.create('lock', { when: Date.now() + 100 });
  }, unlockedSpan.from);
  await expect.poll(readSession).not.toHaveProperty('masterKey');

  const answered = [];
  for (const name of (await listCallNames()).filter((each) => each !== 'wallet.reset')) {
    const { kind } = (await wallet.call(name).catch((error) => error)) ?? {};
    if (kind !== 'locked') answered.push(name);
  }
  expect(answered.sort()).toEqual([
    'approvals.closeWindow',
    'approvals.reject',
    'approvals.rejectAll',
    'approvals.waiting',
    'networks.save',
    'networks.select',
    'wallet.checkPhrase',
    'wallet.exportStoredCopies',
    'wallet.findWords',
    'wallet.import',
    'wallet.lock',
    'wallet.pendingSends',
    'wallet.restoreBackup',
    'wallet.reviewWords',
    'wallet.state',
    'wallet.unlock',
  ]);
  expect(await wallet.call('wallet.state')).toEqual({ status: 'locked' });
});

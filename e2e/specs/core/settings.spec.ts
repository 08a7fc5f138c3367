import { uiCalls } from '../../../src/messages/ui.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

const LONG_NAME = 'Savings for the very long term, Wwwwwwww';

test('wallets are added, named, backed up later, switched and removed', async ({ wallet }) => {
  const popup = await wallet.popup();
  await popup.click('Wallet 1');
  await popup.click('Add a wallet');
  const tab = await wallet.find('tab.html');
  await tab.click('Create a new wallet');
  await tab.see('Your recovery phrase');
  const words = await tab.page.$$eval('.word', (all) => all.map((word) => word.textContent));
  await tab.close();

  await popup.click('Edit Wallet 2');
  await popup.fill('Name', `${LONG_NAME}!`);
  await popup.click('Save');
  await popup.see('at most 40 characters');
  await popup.fill('Name', ` ${LONG_NAME} `);
  await popup.inspect('wallet-edit');
  await popup.click('Save');
  await popup.see(LONG_NAME, 'Not backed up');
  await popup.inspect('wallets');
  await popup.click('Back');
  await popup.see('Back up your recovery phrase');
  await popup.inspect('home-not-backed-up');
  await popup.click('Back up your recovery phrase');
  await popup.fill('Password', 'wrong');
  await popup.click('Show phrase');
  await popup.see('not right');
  await popup.inspect('reveal-password');
  await popup.fill('Password', PASSWORD);
  await popup.click('Show phrase');
  await popup.see(words.join(' '));
  await popup.click('I have written it down');
  await popup.see('Check your backup');
  await popup.inspect('backup-check-popup');
  await popup.click('Remind me later');

  await popup.click(LONG_NAME);
  await popup.click('Wallet 1');
  expect(await popup.see('Wallet 1', 'ULedger')).not.toContain('Back up your recovery phrase');
  await popup.click('Wallet 1');
  await popup.click(`Edit ${LONG_NAME}`);
  await popup.click('Remove wallet');
  await popup.fill('Password', PASSWORD);
  await popup.click('Remove');
  await popup.see('You have not confirmed a backup', 'Confirm that you have a backup first');
  await popup.inspect('wallet-remove');
  await popup.click('I have a backup');
  await popup.click('Remove');
  await popup.see('ULedger');
  expect((await wallet.call('wallet.list')).wallets.map(({ name }) => name)).toEqual(['Wallet 1']);
});

test('settings change the node, the password and the lock, and reset erases everything', async ({ wallet, ton }) => {
  const popup = await wallet.popup();
  await popup.click('Activity');
  await popup.see('Nothing sent yet');
  await popup.inspect('activity-empty');
  await popup.click('Back');
  await popup.click('Settings');
  await popup.see('Security');
  await popup.inspect('settings');
  await popup.click('TON network');
  await popup.click('Add your own node');
  await popup.fill('Name', LONG_NAME);
  await popup.fill('Address', 'ftp://node.example');
  await popup.fill('API key', ' my-key ');
  await popup.click('Save');
  await popup.see('Enter the address of the node');
  await popup.inspect('network-edit');
  await popup.fill('Address', `${ton.url}/api/v2/jsonRPC/`);
  await popup.click('This node serves a test network');
  await popup.click('Save');
  await popup.see('Mainnet', 'Testnet', LONG_NAME);
  await popup.inspect('networks');
  expect((await wallet.home()).networks.ton).toMatchObject({ urls: [ton.url], isTestnet: true });
  await expect.poll(() => ton.calls.at(-1).headers['x-api-key']).toBe('my-key');
  await popup.click('Back');

  await popup.click('Lock automatically');
  await popup.click('5 minutes');
  await expect.poll(() => wallet.call('wallet.idleMinutes')).toBe(5);
  await popup.inspect('auto-lock');
  await popup.click('Back');
  await popup.click('Change password');
  await popup.fill('Current password', PASSWORD);
  await popup.fill('New password', 'another password');
  await popup.fill('Repeat it', 'another passwort');
  await popup.click('Change password');
  await popup.see('The two passwords differ');
  await popup.inspect('change-password');
  await popup.fill('Repeat it', 'another password');
  await popup.click('Change password');
  await popup.see('Password changed');
  await popup.click('Done');
  await popup.click('Back');
  await popup.see('ULedger', LONG_NAME);
  await popup.inspect('home-long-network');
  await popup.click('Lock');
  await expect(wallet.call('wallet.unlock', { password: PASSWORD })).rejects.toThrow('not right');

  await popup.click('Forgot your password?');
  await popup.click('Erase everything');
  await popup.see('Type the word "erase"');
  await popup.inspect('reset');
  await popup.fill('Type "erase"', ' Erase');
  await popup.click('Erase everything');
  await popup.see('There is no wallet here yet');
  await popup.inspect('no-wallet');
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
  await site.page.evaluate(() => setInterval(() => window.tessera.request({ method: 'wallet_getConnection' }), 20));
  void site.ask('did_connect');
  await (await wallet.approval()).see('You appear as');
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
  for (const name of Object.keys(uiCalls).filter((each) => each !== 'wallet.reset')) {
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
    'wallet.import',
    'wallet.lock',
    'wallet.restoreBackup',
    'wallet.state',
    'wallet.unlock',
  ]);
  expect(await wallet.call('wallet.state')).toEqual({ status: 'locked' });
});

// A new user's first minutes, through the screens alone.

import { expect, PASSWORD, test, testBoth } from '../../support/test.ts';
import { friendly } from '../../support/ton.ts';

const FRIEND = `0:${'5e'.repeat(32)}`;

testBoth(
  'a new user creates a wallet, sends TON, writes to ULedger and signs for a dApp',
  async ({ newBrowser, ton, uledger, example }) => {
    const wallet = await newBrowser();
    await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
    const tab = await wallet.find('tab.html');
    await tab.click('Create a new wallet');
    await tab.fill('New password', PASSWORD);
    await tab.fill('Repeat it', PASSWORD);
    await tab.click('Continue');
    await tab.see('Your recovery phrase');
    const words = await tab.page.$$eval('.word', (all) => all.map((word) => word.textContent));
    await tab.click('I have written it down');
    for (const [label, place] of (await tab.see('Check your backup')).matchAll(/Word (\d+)/g))
      await tab.click(words[place - 1], label);
    await tab.click('Confirm');
    await tab.see('Your wallet is ready');

    const popup = await wallet.popup();
    async function finish(picture) {
      await popup.click('Review');
      await popup.see('Approve');
      await popup.seeNo('Checking with the network');
      await popup.page.waitForSelector('main > .layer:not([hidden]) > .screen footer .primary:enabled');
      await popup.inspect(picture);
      await popup.click('Approve');
      await popup.see('Confirmed');
      await popup.click('Done');
    }
    await popup.click('Get test coins');
    await popup.see('100 TON');
    await popup.click('Send', 'TON');
    await popup.fill('To', friendly(FRIEND));
    await popup.fill('Amount', '12,5');
    await popup.fill('Comment', 'Dinner on Friday');
    await finish('journey-review');
    expect(ton.ledger.transfers().at(-1)).toMatchObject({
      to: FRIEND.toUpperCase(),
      amount: 12_500_000_000n,
      comment: 'Dinner on Friday',
    });

    await popup.click('Register', 'ULedger');
    await finish('journey-register');
    await popup.click('Write data', 'ULedger');
    await popup.fill('Data', 'Hello, ledger');
    await finish('journey-data');
    expect(uledger.ledger.transactions.at(-1)).toMatchObject({ payload: 'Hello, ledger', output: 'SUCCESS' });
    await popup.click('Activity');
    expect((await popup.see('Confirmed')).match(/Confirmed/g)).toHaveLength(3);
    await popup.inspect('journey-activity');
    await popup.click('Back');

    const site = await wallet.site(example.url);
    await site.click('Connect DID');
    await wallet.approve();
    await site.see('Connected as did:abt:z');
    await site.click('Sign message');
    await wallet.approve();
    await site.see('Signature verified');
    await popup.see('1 site has a DID');
    await popup.inspect('journey-home');
  },
);

test('unlocking and sending work by keyboard alone, in the user’s locale and without motion', async ({
  wallet,
  ton,
}) => {
  const { ton: account, networks } = await wallet.home();
  const { raw } = await wallet.call('ton.account', { accountId: account.id, networkId: networks.ton.id });
  await ton.fund(raw, 1_234_567_500_000_000n);
  await wallet.call('wallet.lock');
  const popup = await wallet.popup();
  const { keyboard } = popup.page;
  await (await popup.page.createCDPSession()).send('Emulation.setLocaleOverride', { locale: 'de-DE' });
  await popup.page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await popup.page.reload();

  const focused = () => popup.page.evaluate(({ activeElement: at } = document) => (at.labels?.[0] ?? at).textContent);
  async function tabTo(name) {
    for (let presses = 0; presses < 30 && (await focused()) !== name; presses += 1) await keyboard.press('Tab');
    expect(await focused()).toBe(name);
  }

  await expect.poll(focused).toBe('Password');
  await keyboard.type(`${PASSWORD}\n`);
  await popup.page.waitForSelector('.spinner');
  expect(await popup.page.evaluate(() => document.getAnimations().length)).toBe(0);
  await popup.see('1.234.567,5 TON');
  await tabTo('Send');
  await keyboard.press('Enter');
  await expect.poll(focused).toBe('To');
  await keyboard.type(FRIEND);
  await tabTo('Amount');
  await keyboard.type('1.000,5\n');
  await popup.page.waitForSelector('main > .layer:not([hidden]) > .screen footer .primary:enabled');
  await tabTo('Approve');
  await keyboard.press('Enter');
  await popup.see('Confirmed', /\d\d\.\d\d\.\d{4}, \d\d:\d\d/);
  expect(ton.ledger.transfers(raw)).toMatchObject([{ amount: 1_000_500_000_000n }]);
});

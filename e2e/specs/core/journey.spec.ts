// A new user's first minutes, through the screens alone.

import { inspect } from '../../support/inspect.ts';
import { answerBackupCheck, choosePassword } from '../../support/onboarding.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { friendly } from '../../support/ton.ts';

const FRIEND = `0:${'5e'.repeat(32)}`;

test('a new user creates a wallet, sends TON, writes to ULedger and signs for a dApp', async ({
  emptyWallet: wallet,
  ton,
  uledger,
  example,
}) => {
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  const tab = await wallet.tab();
  await tab.getByRole('button', { name: 'Create a new wallet' }).click();
  await choosePassword(tab);
  await expect(tab.getByRole('heading', { name: 'Your recovery phrase' })).toBeVisible();
  const words = await tab.locator('.word').allTextContents();
  await tab.getByRole('button', { name: 'I have written it down' }).click();
  await answerBackupCheck(tab, words);
  await tab.getByRole('button', { name: 'Confirm' }).click();
  await expect(tab.getByText('Your wallet is ready')).toBeVisible();

  const popup = await wallet.popup();
  async function finish(picture) {
    await popup.getByRole('button', { name: 'Review' }).click();
    await expect(popup.getByRole('button', { name: 'Approve' })).toBeEnabled();
    await expect(popup.getByText('Checking with the network')).toBeHidden();
    await inspect(popup, picture);
    await popup.getByRole('button', { name: 'Approve' }).click();
    await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
    await popup.getByRole('button', { name: 'Done' }).click();
  }
  await popup.getByRole('button', { name: 'Get test coins' }).click();
  await expect(popup.getByText('100 GRAM', { exact: true })).toBeVisible();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(friendly(FRIEND));
  await popup.getByLabel('Amount').fill('12,5');
  await popup.getByLabel('Comment').fill('Dinner on Friday');
  await finish('journey-review');
  expect(ton.ledger.transfers().at(-1)).toMatchObject({
    to: FRIEND.toUpperCase(),
    amount: 12_500_000_000n,
    comment: 'Dinner on Friday',
  });

  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Register' }).click();
  await finish('journey-register');
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'Write data' }).click();
  await popup.getByLabel('Data').fill('Hello, ledger');
  await finish('journey-data');
  expect(uledger.ledger.transactions.at(-1)).toMatchObject({ payload: 'Hello, ledger', output: 'SUCCESS' });
  await popup.getByRole('button', { name: 'Activity' }).click();
  // A confirmed payment shows its amount, in the place of a badge.
  await expect(popup.getByRole('button', { name: /^Send GRAM.*−[\d.]+ GRAM$/ })).toBeVisible();
  await expect(popup.getByText('Confirmed').visible()).toHaveCount(2);
  await inspect(popup, 'journey-activity');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  const site = await wallet.site(example.url);
  await site.getByRole('button', { name: 'Connect DID' }).click();
  await wallet.approve();
  await expect(site.getByText('Connected as did:abt:z')).toBeVisible();
  await site.getByRole('button', { name: 'Sign message' }).click();
  await wallet.approve();
  await expect(site.getByText('Signature verified')).toBeVisible();
  await expect(popup.getByText('1 site has a DID')).toBeVisible();
  await inspect(popup, 'journey-home');
});

test('unlocking and sending work by keyboard alone, in the user’s locale and without motion', async ({
  inNewBrowser,
  ton,
  uledger,
}) => {
  // Every test's browser asks for reduced motion.
  const wallet = await inNewBrowser({ locale: 'de-DE' });
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  const { ton: account, networks } = await wallet.home();
  const { raw } = await wallet.call('ton.account', { accountId: account.id, networkId: networks.ton.id });
  await ton.fund(raw, 1_234_567_500_000_000n);
  await wallet.call('wallet.lock');
  const popup = await wallet.popup();
  const { keyboard } = popup;

  const focused = () => popup.evaluate(({ activeElement: at } = document) => (at.labels?.[0] ?? at).textContent);
  async function tabTo(name) {
    for (let presses = 0; presses < 30 && (await focused()) !== name; presses += 1) await keyboard.press('Tab');
    expect(await focused()).toBe(name);
  }

  await expect(popup.getByLabel('Password')).toBeFocused();
  const animations = popup.waitForFunction(
    () => document.querySelector('.spinner') && [document.getAnimations().length],
  );
  await keyboard.type(`${PASSWORD}\n`);
  expect(await (await animations).jsonValue()).toEqual([0]);
  await expect(popup.getByText('1.234.567,5 GRAM')).toBeVisible();
  await tabTo('Send');
  await keyboard.press('Enter');
  await expect(popup.getByRole('textbox', { name: 'To' })).toBeFocused();
  await keyboard.type(FRIEND);
  await tabTo('Amount');
  await keyboard.type('1.000,5\n');
  await expect(popup.getByText('Network fee')).toBeVisible();
  await expect(popup.getByRole('button', { name: 'Approve' })).toBeEnabled();
  await tabTo('Approve');
  await keyboard.press('Enter');
  await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
  await expect(popup.getByText(/\d\d\.\d\d\.\d{4}, \d\d:\d\d/)).toBeVisible();
  expect(ton.ledger.transfers(raw)).toMatchObject([{ amount: 1_000_500_000_000n }]);
});

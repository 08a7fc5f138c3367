import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from '../../support/inspect.ts';
import { answerBackupCheck, choosePassword } from '../../support/onboarding.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';

const wordsOn = (page) => page.locator('.word').allTextContents();

test('a new wallet stays unlocked across a worker restart, and is locked after a browser restart', async ({
  emptyWallet: wallet,
}) => {
  const tab = await wallet.tab();
  await expect(tab.getByRole('heading', { name: 'Welcome to Tessera' })).toBeVisible();
  await inspect(tab, 'welcome');
  await tab.getByRole('button', { name: 'Create a new wallet' }).click();
  await tab.getByLabel('New password').fill('short');
  await tab.getByLabel('Repeat it').fill('short');
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByRole('alert')).toContainText('at least 8 characters');
  await expect(tab.getByLabel('New password')).toHaveValue('short');
  await inspect(tab, 'password');
  await choosePassword(tab);

  await expect(tab.getByRole('heading', { name: 'Your recovery phrase' })).toBeVisible();
  const words = await wordsOn(tab);
  expect(await wallet.call('wallet.checkPhrase', { phrase: words.join(' ') })).toMatchObject({
    isBip39: true,
    isTon: true,
  });
  await inspect(tab, 'phrase');
  await tab.getByRole('button', { name: 'I have written it down' }).click();
  await expect(tab.getByRole('heading', { name: 'Check your backup' })).toBeVisible();

  await tab.getByRole('button', { name: 'Confirm' }).click();
  await expect(tab.getByText('Pick word')).toBeVisible();
  expect((await wallet.home()).wallet.isBackedUp).toBe(false);
  await answerBackupCheck(tab, words);
  await inspect(tab, 'backup-check');
  await tab.getByRole('button', { name: 'Confirm' }).click();
  await expect(tab.getByText('Your wallet is ready')).toBeVisible();
  await inspect(tab, 'ready');
  const { wallet: created } = await wallet.home();
  expect(created.isBackedUp).toBe(true);

  await wallet.stopWorker();
  await expect.poll(async () => (await wallet.call('wallet.state')).status).toBe('unlocked');

  await wallet.restart();
  const popup = await wallet.popup();
  await popup.getByLabel('Password').fill('not the password');
  await popup.getByRole('button', { name: 'Unlock' }).click();
  await expect(popup.getByText('That password is not right')).toBeVisible();
  await inspect(popup, 'unlock');
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Unlock' }).click();
  await expect(popup.getByRole('heading', { name: 'TON' })).toBeVisible();
  await expect(popup.getByRole('heading', { name: 'ULedger' })).toBeVisible();
  await expect(popup.getByRole('heading', { name: 'Identity' })).toBeVisible();
  expect((await wallet.home()).wallet).toEqual(created);
  expect((await wallet.call('wallet.revealPhrase', { walletId: created.id, password: PASSWORD })).words).toEqual(words);
});

test('a typed or pasted phrase is tidied, corrected and imported, and reaches neither the disk nor the console', async ({
  inNewBrowser,
  ton,
  uledger,
  browserName,
}) => {
  const wallet = await inNewBrowser();
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  const tab = await wallet.find('tab.html');
  // Of the pages and the worker. Firefox does not report an extension's console to a driver.
  const logged = [];
  wallet.browser.context.on('console', (message) => logged.push(message.text()));
  await wallet.inWorker(() => console.log('heard'));
  if (browserName === 'chromium') await expect.poll(() => logged).toContain('heard');

  const words = PHRASE.split(' ');
  async function paste(list) {
    const text = list.map((word, index) => `${index + 1}.\u00a0${word.toUpperCase()},`).join('\r\n');
    await tab.getByLabel('Word 1', { exact: true }).click();
    await tab.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await tab.keyboard.press('ControlOrMeta+v');
  }
  await tab.getByRole('button', { name: 'Import a recovery phrase' }).click();
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('Word 1 is missing')).toBeVisible();
  await paste([...words, 'zoo']);
  await expect(tab.getByText('Those are 25 words')).toBeVisible();
  await paste(words.toReversed());
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('fails its checksum')).toBeVisible();
  await expect(tab.getByText('Import it anyway')).toBeVisible();
  await inspect(tab, 'import-checksum');
  await paste(words.with(2, `${words[2]}q`));
  await tab.getByRole('checkbox', { name: 'Show the words' }).click();
  await expect(tab.getByText('Word 3 is not a recovery word')).toBeVisible();
  await inspect(tab, 'import-suggestion');
  await tab.getByRole('button', { name: words[2] }).click();
  await expect(tab.getByText('not a recovery word')).toBeHidden();

  // By keyboard alone this time, as a browser sees it when it saves forms.
  await tab.getByLabel('Length').selectOption('12 words');
  await tab.getByLabel('Length').selectOption('24 words');
  await tab.getByLabel('Word 13').pressSequentially(words.slice(12).join(' '));
  expect(
    await tab.getByLabel(/^Word \d+$/).evaluateAll((inputs) => inputs.map(({ type, value }) => [type, value])),
  ).toEqual(words.map((word) => ['password', word]));
  await tab.keyboard.press('Enter');
  await choosePassword(tab);
  await expect(tab.getByRole('heading', { name: 'Choose your TON accounts' })).toBeVisible();
  await expect(tab.getByText('v5r1').visible()).toBeVisible();
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('Your wallet is ready')).toBeVisible();

  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Settings' }).click();
  await popup.getByRole('button', { name: 'Show recovery phrase' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.getByRole('heading', { name: 'Your recovery phrase' })).toBeVisible();
  expect(await wordsOn(popup)).toEqual(words);
  await inspect(popup, 'reveal');

  const { masterKey } = await wallet.control.evaluate(() => chrome.storage.session.get('masterKey'));
  const { id } = (await wallet.home()).wallet;
  const secrets = [PASSWORD, masterKey, words.slice(0, 2).join(' '), JSON.stringify(words.slice(0, 2)).slice(1, -1)];
  await wallet.restart({
    async meanwhile() {
      const { profile } = wallet.browser;
      const paths = readdirSync(profile, { recursive: true }).map((name) => join(profile, name));
      const files = paths.filter((path) => lstatSync(path).isFile()).map((path) => readFileSync(path));
      const isIn = (file, text) => file.includes(text) || file.includes(text, 0, 'utf16le');
      expect(files.some((file) => isIn(file, 'argon2id'))).toBe(true);
      expect([...secrets, id].filter((secret) => files.some((file) => isIn(file, secret)))).toEqual([]);
      // A browser's own files hold many English words, so look for the whole set in the ones that keep tabs and forms.
      const saved = paths.filter(
        (path) => /Sessions|Web Data|Local Storage|sessionstore|formhistory/.test(path) && lstatSync(path).isFile(),
      );
      expect(saved.filter((path) => words.slice(12).every((word) => isIn(readFileSync(path), word)))).toEqual([]);
    },
  });
  const sent = JSON.stringify([logged, ton.calls, uledger.calls]);
  expect(secrets.filter((secret) => sent.includes(secret))).toEqual([]);
});

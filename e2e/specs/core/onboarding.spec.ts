import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attachToWorker } from '../../support/inside.ts';
import { expect, PASSWORD, PHRASE, test, testBoth } from '../../support/test.ts';

async function choosePassword(tab) {
  await tab.fill('New password', PASSWORD);
  await tab.fill('Repeat it', PASSWORD);
  await tab.click('Continue');
}

const wordsOn = (view) => view.page.$$eval('.word', (words) => words.map((word) => word.textContent));

testBoth(
  'a new wallet stays unlocked across a worker restart, and is locked after a browser restart',
  async ({ newBrowser }) => {
    const wallet = await newBrowser();
    const tab = await wallet.find('tab.html');
    await tab.see('Welcome to Tessera');
    await tab.inspect('welcome');
    await tab.click('Create a new wallet');
    await tab.fill('New password', 'short');
    await tab.fill('Repeat it', 'short');
    await tab.click('Continue');
    await tab.see('at least 8 characters');
    expect(await tab.read('New password')).toBe('short');
    await tab.inspect('password');
    await choosePassword(tab);

    await tab.see('Your recovery phrase');
    const words = await wordsOn(tab);
    expect(await wallet.call('wallet.checkPhrase', { phrase: words.join(' ') })).toMatchObject({
      isBip39: true,
      isTon: true,
    });
    await tab.inspect('phrase');
    await tab.click('I have written it down');
    const quiz = await tab.see('Check your backup');
    await tab.click('Confirm');
    await tab.see('Pick word');
    expect((await wallet.home()).wallet.isBackedUp).toBe(false);
    for (const [label, place] of quiz.matchAll(/Word (\d+)/g)) await tab.click(words[place - 1], label);
    await tab.inspect('backup-check');
    await tab.click('Confirm');
    await tab.see('Your wallet is ready');
    await tab.inspect('ready');
    const { wallet: created } = await wallet.home();
    expect(created.isBackedUp).toBe(true);

    await wallet.stopWorker();
    await expect.poll(async () => (await wallet.call('wallet.state')).status).toBe('unlocked');

    await wallet.restart();
    const popup = await wallet.popup();
    await popup.fill('Password', 'not the password');
    await popup.click('Unlock');
    await popup.see('That password is not right');
    await popup.inspect('unlock');
    await popup.fill('Password', PASSWORD);
    await popup.click('Unlock');
    await popup.see('TON', 'ULedger', 'Identity');
    expect((await wallet.home()).wallet).toEqual(created);
    expect((await wallet.call('wallet.revealPhrase', { walletId: created.id, password: PASSWORD })).words).toEqual(
      words,
    );
  },
);

test('a typed or pasted phrase is tidied, corrected and imported, and reaches neither the disk nor the console', async ({
  newBrowser,
  ton,
  uledger,
}) => {
  const wallet = await newBrowser();
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  const tab = await wallet.find('tab.html');
  const logged = [];
  tab.page.on('console', (message) => logged.push(message.text()));
  const worker = await attachToWorker(wallet);
  worker.on('Runtime.consoleAPICalled', (event) => logged.push(JSON.stringify(event.args)));
  await worker.send('Runtime.enable');

  const words = PHRASE.split(' ');
  const paste = (list) =>
    tab.page.$eval(
      '.words input',
      (input, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text', text);
        input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
      },
      list.map((word, index) => `${index + 1}.\u00a0${word.toUpperCase()},`).join('\r\n'),
    );
  await tab.click('Import a recovery phrase');
  await tab.click('Continue');
  await tab.see('Word 1 is missing');
  await paste([...words, 'zoo']);
  await tab.see('Those are 25 words');
  await paste(words.toReversed());
  await tab.click('Continue');
  await tab.see('fails its checksum', 'Import it anyway');
  await tab.inspect('import-checksum');
  await paste(words.with(2, `${words[2]}q`));
  await tab.click('Show the words');
  await tab.see('Word 3 is not a recovery word');
  await tab.inspect('import-suggestion');
  await tab.click(words[2]);
  await tab.seeNo('not a recovery word');

  // By keyboard alone this time, as a browser sees it when it saves forms.
  await tab.fill('Length', '12 words');
  await tab.fill('Length', '24 words');
  await tab.page.focus('[aria-label="Word 13"]');
  await tab.page.keyboard.type(words.slice(12).join(' '));
  expect(await tab.page.$$eval('.words input', (inputs) => inputs.map(({ type, value }) => [type, value]))).toEqual(
    words.map((word) => ['password', word]),
  );
  await tab.page.keyboard.press('Enter');
  await choosePassword(tab);
  await tab.see('Choose your TON accounts', 'v5r1');
  await tab.click('Continue');
  await tab.see('Your wallet is ready');

  const popup = await wallet.popup();
  await popup.click('Settings');
  await popup.click('Show recovery phrase');
  await popup.fill('Password', PASSWORD);
  await popup.click('Show phrase');
  await popup.see('Your recovery phrase');
  expect(await wordsOn(popup)).toEqual(words);
  await popup.inspect('reveal');

  const { masterKey } = await wallet.control.evaluate(() => chrome.storage.session.get('masterKey'));
  const { id } = (await wallet.home()).wallet;
  const secrets = [PASSWORD, masterKey, words.slice(0, 2).join(' '), JSON.stringify(words.slice(0, 2)).slice(1, -1)];
  await wallet.restart({
    async meanwhile() {
      const paths = readdirSync(wallet.profile, { recursive: true }).map((name) => join(wallet.profile, name));
      const files = paths.filter((path) => lstatSync(path).isFile()).map((path) => readFileSync(path));
      const isIn = (file, text) => file.includes(text) || file.includes(text, 0, 'utf16le');
      expect(files.some((file) => isIn(file, 'argon2id'))).toBe(true);
      expect([...secrets, id].filter((secret) => files.some((file) => isIn(file, secret)))).toEqual([]);
      // A browser's own files hold many English words, so look for the whole set in the ones that keep tabs and forms.
      const saved = paths.filter((path) => /Sessions|Web Data|Local Storage/.test(path) && lstatSync(path).isFile());
      expect(saved.filter((path) => words.slice(12).every((word) => isIn(readFileSync(path), word)))).toEqual([]);
    },
  });
  const sent = JSON.stringify([logged, ton.calls, uledger.calls]);
  expect(secrets.filter((secret) => sent.includes(secret))).toEqual([]);
});

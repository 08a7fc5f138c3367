import { expect, PASSWORD, testBoth } from './support/test.ts';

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

import { inspect } from '../../support/inspect.ts';
import { choosePassword } from '../../support/onboarding.ts';
import { phraseIn } from '../../support/phrases.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

const fieldsOn = (tab) => tab.getByLabel(/^Word \d+$/).evaluateAll((inputs) => inputs.map(({ value }) => value));

async function openImport(wallet) {
  const tab = await wallet.tab();
  await tab.getByRole('button', { name: 'Import a recovery phrase' }).click();
  async function paste(place, text) {
    await tab.getByLabel(`Word ${place}`, { exact: true }).click();
    await tab.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await tab.keyboard.press('ControlOrMeta+v');
  }
  return { tab, paste };
}

async function finishImport(wallet, tab) {
  await tab.getByRole('button', { name: 'Continue' }).click();
  await choosePassword(tab);
  await expect(tab.getByRole('heading', { name: 'Choose your TON accounts' })).toBeVisible();
  const { id } = (await wallet.home()).wallet;
  return (await wallet.call('wallet.revealPhrase', { walletId: id, password: PASSWORD })).words;
}

test('a phrase in two halves is imported whole, though its second half is a phrase too', async ({
  emptyWallet: wallet,
}) => {
  const words = phraseIn('english', 24, 33);
  const [first, second] = [words.slice(0, 12), words.slice(12)];
  expect(await wallet.call('wallet.checkPhrase', { phrase: second.join(' ') })).toMatchObject({ isBip39: true });
  const { tab, paste } = await openImport(wallet);
  await paste(1, `First card: ${first.map((word) => word.slice(0, 4).toUpperCase()).join(' ')}`);
  await expect(tab.getByText('Paste the rest into word 13')).toBeVisible();
  await tab.getByRole('button', { name: 'Continue' }).click();
  await expect(tab.getByText('Word 13 is missing')).toBeVisible();
  await inspect(tab, 'import-half');
  await paste(13, second.join('\n'));
  await expect.poll(() => fieldsOn(tab)).toEqual(words);
  await expect(tab.getByText('Word 13 is missing')).toBeHidden();
  expect(await finishImport(wallet, tab)).toEqual(words);
});

test('a phrase in another language is corrected in that language, imported and shown', async ({
  emptyWallet: wallet,
}) => {
  const { tab, paste } = await openImport(wallet);
  await paste(1, 'один два три четыре пять шесть семь восемь девять десять сто тысяча');
  await expect(tab.getByText('any of BIP-39’s ten languages')).toBeVisible();
  await expect(tab.getByText('is not a recovery word')).toHaveCount(0);
  await inspect(tab, 'import-unknown-language');

  const spanish = phraseIn('spanish', 12);
  await paste(1, spanish.with(1, `${spanish[1]}q`).join(' ').replace(/\p{M}/gu, ''));
  await tab.getByRole('button', { name: spanish[1].normalize(), exact: true }).click();
  await expect.poll(() => fieldsOn(tab)).toEqual(spanish);

  // It has one of the longest words.
  const japanese = phraseIn('japanese', 24, 50);
  await paste(1, japanese.join('\u3000').normalize());
  await tab.getByRole('checkbox', { name: 'Show the words' }).click();
  await expect(tab.locator('.drawn')).toHaveText(japanese.map((word) => word.normalize()));
  await inspect(tab, 'import-japanese');
  expect(await finishImport(wallet, tab)).toEqual(japanese);

  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Settings' }).click();
  await popup.getByRole('button', { name: 'Show recovery phrase' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.locator('.word')).toHaveText(japanese.map((word) => word.normalize()));
  const findCut = (cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length;
  expect(await popup.locator('.word').evaluateAll(findCut)).toBe(0);
  await inspect(popup, 'reveal-japanese');
});

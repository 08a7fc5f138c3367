import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { friendly, openTonAccount } from '../../support/ton.ts';

const SHOP = friendly(`0:${'5a'.repeat(32)}`);

test('a new link replaces what was typed, and an amount with no unit is shown but must be typed', async ({
  wallet,
  ton,
}) => {
  await openTonAccount(wallet, ton, '10');
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  const to = popup.getByRole('textbox', { name: 'To' });
  const [amount, comment] = [popup.getByLabel('Amount'), popup.getByLabel('Comment')];
  await to.fill(`ton://transfer/${SHOP}?amount=3000000000&comment=42\nThanks!`);
  await expect(comment).toHaveValue('42');
  await amount.fill('4');
  await comment.fill('43');

  await to.fill(`ton:${SHOP}?amount=2.5&memo=0012345`);
  await expect(comment).toHaveValue('0012345');
  await expect(amount).toHaveValue('');
  await expect(popup.getByText('The link asks for 2.5, but does not say in what unit')).toBeVisible();
  await inspect(popup, 'ton-send-no-unit');
  await amount.fill('２。５ TON');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('−2.5 GRAM').visible().first()).toBeVisible();
  await expect(popup.getByText('0012345').visible().first()).toBeVisible();
});

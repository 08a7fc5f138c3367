import { expect, PASSWORD, test } from '../../support/test.ts';

test('a revealed phrase has no copy button, and is kept from page translators', async ({ wallet }) => {
  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Settings' }).click();
  await popup.getByRole('button', { name: 'Show recovery phrase' }).click();
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show phrase' }).click();
  await expect(popup.locator('[translate=no] .word')).toHaveCount(24);
  await expect(popup.getByRole('button', { name: 'Done' })).toBeVisible();
  await expect(popup.getByRole('button', { name: /copy/i })).toHaveCount(0);
});

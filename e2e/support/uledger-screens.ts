import { expect, type Page } from '@playwright/test';

/** From the home screen to an entry of ULedger's menu. */
export async function openUledger(popup: Page, entry: string): Promise<void> {
  await popup.getByRole('region', { name: 'ULedger' }).getByRole('button', { name: 'More' }).click();
  await popup.getByRole('button', { name: new RegExp(`^${entry}`) }).click();
}

/** From a review to the confirmation, and back to the first screen. */
export async function approveUledger(page: Page): Promise<void> {
  await expect(page.getByRole('button', { name: 'Reject' })).toBeVisible();
  await page.getByRole('button', { name: 'Approve', exact: true }).click();
  await expect(page.getByText('The chain accepted it')).toBeVisible();
  await page.getByRole('button', { name: 'Done' }).click();
}

import { expect, type Page } from '@playwright/test';
import { PASSWORD } from './calls.ts';

export async function choosePassword(tab: Page): Promise<void> {
  await tab.getByLabel('New password').fill(PASSWORD);
  await tab.getByLabel('Repeat it').fill(PASSWORD);
  await tab.getByRole('button', { name: 'Continue' }).click();
}

/** Picks the right one of `words` for each place that the check asks about. */
export async function answerBackupCheck(tab: Page, words: string[]): Promise<void> {
  await expect(tab.getByRole('heading', { name: 'Check your backup' })).toBeVisible();
  for (const question of await tab.getByRole('group').all()) {
    const [, place] = (await question.innerText()).match(/Word (\d+)/);
    await question.getByRole('radio', { name: words[place - 1], exact: true }).check();
  }
}

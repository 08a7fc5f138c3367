import { readFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';

/** For `setInputFiles`. */
export const fileOf = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

/** Clicks a button that saves a file, and reads the file that the browser wrote. */
export async function saveWith(button: Locator): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') };
}

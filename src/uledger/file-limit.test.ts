import { expect, test } from 'vitest';
import { readKeyFile } from './key-file.ts';

test('a key file over 256 KiB is refused by its reader too, and not only by the screen that opens it', async () => {
  await expect(readKeyFile(`{${' '.repeat(256 * 1024)}}`, '')).rejects.toThrow('limit of 256 KiB');
});

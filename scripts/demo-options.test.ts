import { expect, test } from 'vitest';
import { readDemoOptions } from './demo-options.js';

test('a phrase may start with a dash, and a flag is still no phrase', async () => {
  const phrase = '- legal\n- winner';
  expect(await readDemoOptions(['--phrase', phrase, '--headless'])).toMatchObject({ phrase, headless: true });
  await expect(readDemoOptions(['--phrase', '--headless'])).rejects.toThrow('Usage');
});

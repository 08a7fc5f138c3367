import { expect, test } from 'vitest';
import { call, openPage } from '../../../../e2e/support/site-worker.ts';

test('requests that each fit are refused once they would hold over 7 MB in all', async () => {
  const pages = [openPage(), openPage()];
  const asked = [];
  for (const page of pages) await page.get('did_connect');
  for (let index = 0; index < 8; index += 1) {
    asked.push(await pages[index % 2].ask('did_signMessage', { message: 'a'.repeat(950_000) }));
  }
  expect(await call('approvals.waiting')).toHaveLength(7);
  expect(await asked[7].answer()).toMatchObject({
    failure: { kind: 'limit', message: expect.stringContaining('7 MB') },
  });
});

import { expect, test } from 'vitest';
import { call, openedWindows, openPage } from '../../../../e2e/support/site-worker.ts';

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

test('the 26th request is refused, though its site has none waiting', async () => {
  for (let count = 0; count < 25; count += 1) await openPage().ask('did_connect');
  const { id, answer } = await openPage().ask('did_connect');
  expect(id).toBeUndefined();
  expect(await answer()).toMatchObject({ failure: { kind: 'limit', message: expect.stringContaining('25') } });
});

test('a blocked site is rejected with no window', async () => {
  const page = openPage();
  await call('sites.block', { origin: page.origin });
  const { answer } = await page.ask('did_connect');
  expect(openedWindows).not.toHaveBeenCalled();
  expect(await answer()).toMatchObject({ failure: { kind: 'rejected' } });
});

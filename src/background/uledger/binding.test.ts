// What a site's ULedger request meets when the network is no longer as it was.
import { expect, test } from 'vitest';
import { call, editNetwork, openPage, show, uledger } from '../../../e2e/support/site-worker.ts';

test('a transaction is not signed once the dialect that its review went by has changed', async () => {
  const page = openPage();
  await page.get('uledger_connect');
  const { id } = await page.ask('uledger_sendTransaction', { payloadType: 'DATA', payload: 'Hello' });
  const { revision } = await show(id);
  await editNetwork('uledger', { dialect: 'digest' });
  await expect(call('approvals.approve', { id, revision })).rejects.toThrow('dialect');
  expect(uledger.calls.filter(({ method }) => method === 'POST')).toEqual([]);
});

test('a preview that fails is a warning with its cause', async () => {
  const { id } = await openPage().ask('uledger_connect');
  uledger.setFaults([{ kind: 'down' }]);
  expect((await call('approvals.preview', { id })).warnings).toEqual([
    { level: 'caution', text: expect.stringMatching(/could not check.*could not be reached/) },
  ]);
});

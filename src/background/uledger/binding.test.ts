// What a site's ULedger request meets when the network is no longer as it was.
import { expect, onTestFinished, test } from 'vitest';
import { startUledgerNode } from '../../../e2e/devnet/uledger/node.ts';
import { approve, call, editNetwork, openPage, otherNodes, show, uledger } from '../../../e2e/support/site-worker.ts';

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

test('a site is not told of a rejection when the node only calls a second copy a duplicate', async () => {
  const minimal = await startUledgerNode({ isMinimal: true });
  onTestFinished(minimal.close);
  otherNodes.add(minimal.url);
  await editNetwork('uledger', { urls: [minimal.url] });
  const page = openPage();
  const { publicKey, keyType } = await page.get('uledger_connect');
  const payload = JSON.stringify({ publicKey, parent: '', keyType });
  const { id, answer } = await page.ask('uledger_sendTransaction', { payloadType: 'CREATE_WALLET', payload });
  minimal.setFaults([{ kind: 'drop', match: 'POST', times: 1 }]);
  await approve(id);
  expect(await answer()).toMatchObject({ result: { status: 'SUBMITTED', output: 'TO_BE_PROCESSED' } });
  expect(minimal.calls.filter(({ method }) => method === 'POST')).toHaveLength(2);
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { createLedger } from '../../../e2e/devnet/uledger/ledger.ts';
import { startUledgerNode } from '../../../e2e/devnet/uledger/node.ts';
import { openUledgerPage, settled } from '../../../e2e/support/sends.ts';
import { approve, editNetwork, otherNodes, uledger } from '../../../e2e/support/site-worker.ts';

const postsTo = (node) => node.calls.filter(({ method }) => method === 'POST');

async function startNode(ledgers) {
  const node = await startUledgerNode({ ledgers });
  otherNodes.add(node.url);
  onTestFinished(node.close);
  return node;
}

async function untilPostedAgain(): Promise<void> {
  const { length } = postsTo(uledger);
  await vi.waitUntil(() => postsTo(uledger).length > length + 1, 30_000);
}

/** An approved send whose node takes no transaction. */
async function getStuck(text: string) {
  const asked = await (await openUledgerPage()).write(text);
  uledger.setFaults([{ kind: 'down', match: 'POST' }]);
  await approve(asked.id);
  await untilPostedAgain();
  return asked;
}

test('a delivery goes to the network’s new address, with its new key and the same bytes', async () => {
  const node = await startNode(uledger.ledgers);
  const { answer } = await getStuck('moved');
  await editNetwork('uledger', { urls: [node.url], apiKey: 'new-key' });
  expect(await answer()).toMatchObject({ result: { output: 'SUCCESS' } });
  expect(postsTo(node)).toMatchObject([{ body: postsTo(uledger).at(-1).body, headers: { 'x-api-key': 'new-key' } }]);
  expect(uledger.calls.filter(({ headers }) => headers['x-api-key'])).toEqual([]);
});

test('it stays away from a node without its chain, and from a network now set to another chain or dialect', async () => {
  const [stranger, twin] = [await startNode([createLedger('other')]), await startNode(uledger.ledgers)];
  const { id } = await getStuck('kept');
  for (const change of [
    { urls: [stranger.url] },
    { urls: [twin.url], blockchainId: 'scratch' },
    { urls: [twin.url], dialect: 'digest' },
  ]) {
    await editNetwork('uledger', change);
    await untilPostedAgain();
  }
  expect([postsTo(stranger), postsTo(twin)]).toEqual([[], []]);
  uledger.setFaults([]);
  expect((await settled(id)).status).toBe('confirmed');
});

test('a rejection at the new address is no proof, since the old node may hold a copy', async () => {
  const node = await startNode([createLedger('local')]);
  const { id, answer } = await getStuck('doubted');
  await editNetwork('uledger', { urls: [node.url] });
  expect(await answer()).toMatchObject({ failure: { isOutcomeUnknown: true } });
  expect((await settled(id)).status).toBe('submitted');
});

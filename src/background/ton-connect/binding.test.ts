// What ties a site's TON request to one origin, one moment and one network, and what a site cannot vouch for.
import { expect, test } from 'vitest';
import {
  approve,
  call,
  editNetwork,
  openPage,
  openTonPage,
  show,
  ton,
  tonConnection,
  tonPayment,
} from '../../../e2e/support/site-worker.ts';
import { friendly, lookAlikeOf } from '../../../e2e/support/ton.ts';
import { isValidProof } from '../../../e2e/support/ton-verifier.ts';

const PROOF = { name: 'ton_proof', payload: 'a challenge' };
const addressOf = (byte) => friendly(`0:${byte.repeat(32)}`);

test('a proof names the page’s own host, not its manifest’s, and the time', async () => {
  const page = openPage({ origin: 'https://app.shop.example' });
  const before = Math.floor(Date.now() / 1000);
  const [account, { proof }] = (await page.get('tonConnect_connect', tonConnection('https://shop.example', PROOF)))
    .items;
  expect(isValidProof(account, proof, 'app.shop.example')).toBe(true);
  expect(proof.timestamp).toBeGreaterThanOrEqual(before);
  expect(proof.timestamp).toBeLessThanOrEqual(Date.now() / 1000);
});

test('no proof is offered under the manifest of an unrelated site', async () => {
  const { id, answer } = await openPage().ask('tonConnect_connect', tonConnection('https://bank.example', PROOF));
  expect(id).toBeUndefined();
  expect((await answer()).failure.message).toContain('The manifest is for bank.example');
});

test('a connection to another network than the wallet’s gets no window', async () => {
  const page = openPage();
  const { protocolVersion, request } = tonConnection(page.origin);
  const onMainnet = { ...request, items: [{ name: 'ton_addr', network: '-239' }] };
  const { id, answer } = await page.ask('tonConnect_connect', { protocolVersion, request: onMainnet });
  expect(id).toBeUndefined();
  expect((await answer()).failure.message).toContain('mainnet');
});

test('a connection is not made once its testnet has become a mainnet', async () => {
  const page = openPage();
  const { id } = await page.ask('tonConnect_connect', tonConnection(page.origin, PROOF));
  const { revision } = await show(id);
  await editNetwork('ton', { isTestnet: false });
  await expect(call('approvals.approve', { id, revision })).rejects.toThrow('changed or removed');
  expect(await call('sites.list')).not.toContainEqual(expect.objectContaining({ origin: page.origin }));
});

test('a transfer is not signed once its testnet has become a mainnet', async () => {
  const { id } = await (await openTonPage()).ask('tonConnect_send', tonPayment(addressOf('01')));
  const { revision } = await show(id);
  await editNetwork('ton', { isTestnet: false });
  await expect(call('approvals.approve', { id, revision })).rejects.toThrow('network was changed');
  expect(await call('approvals.log')).not.toContainEqual(
    expect.objectContaining({ summary: expect.stringMatching(/^Send/) }),
  );
});

test('a history that cannot be searched for look-alikes is a warning', async () => {
  const { id } = await (await openTonPage()).ask('tonConnect_send', tonPayment(addressOf('02')));
  ton.setFaults([{ kind: 'nonsense', match: 'v3/actions' }]);
  expect((await call('approvals.preview', { id })).warnings).toEqual([
    { level: 'caution', text: expect.stringContaining('could not check for look-alike addresses') },
  ]);
});

test('a look-alike that a site had the user pay is neither suggested nor trusted afterwards', async () => {
  const page = await openTonPage();
  const { home } = await call('wallet.state');
  const scope = { accountId: home.ton.id, networkId: home.networks.ton.id };
  const friend = addressOf('03');
  const forged = lookAlikeOf(friend);
  await approve(await call('ton.send', { ...scope, to: friend, amount: '0.1' }));
  await page.get('tonConnect_send', tonPayment(forged));

  expect(await call('ton.addressBook', scope)).toEqual([{ address: friend }]);
  const { review } = await show(await call('ton.send', { ...scope, to: forged, amount: '0.1' }));
  expect(review.warnings).toContainEqual({ level: 'danger', text: expect.stringContaining(`looks like ${friend}`) });
});

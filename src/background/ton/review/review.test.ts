// What a review says of transfers that only a site or a faulty node can bring about.
import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { Address, beginCell, contractAddress, storeStateInit, toNano } from '@ton/core';
import { afterAll, expect, test, vi } from 'vitest';
import { API_KEY } from '../../../../e2e/devnet/ton/gateway.ts';
import { startTonNode } from '../../../../e2e/devnet/ton/node.ts';
import { commentBody, jettonBody } from '../../../ton/bodies.ts';
import { toBase64 } from '../../../ton/cells.ts';
import { planTransfer, toTrial } from '../../../ton/plan.ts';
import { partsOf } from '../../../ton/survey.ts';
import { createToncenter } from '../../../ton/toncenter/client.ts';
import { listJettons } from '../../../ton/toncenter/holdings.ts';
import { simulateTransfer } from '../../../ton/toncenter/preview.ts';
import { runRules } from '../../core/approvals/rules.ts';
import { rawAddressOf, specOf } from '../sender.ts';
import { MESSAGE_RULES } from './message-rules.ts';
import { outcomeOf } from './outcome.ts';
import { fetchPreview } from './preview.ts';
import { RECIPIENT_RULES } from './recipient-rules.ts';
import { sectionsOf } from './rows.ts';

vi.mock('webextension-polyfill', () => ({ default: {} }));
vi.mock('../../../keyring/vault/contents.ts', () => ({ readContents: async () => ({ wallets: [] }) }));
vi.mock('../../../keyring/records.ts', () => ({
  privateRecord: (_, initial) => ({ read: async () => initial, update: async () => undefined }),
}));

const devnet = await startTonNode({ indexDelay: 0 });
const node = createToncenter({ url: devnet.url, apiKey: API_KEY, isTestnet: true });
afterAll(() => devnet.close());

const sender = { publicKey: bytesToHex(ed25519.getPublicKey(new Uint8Array(32))), version: 'v5r1' };
const from = rawAddressOf(sender, true);
const [bob, eve] = ['b0', 'e7'].map((byte) => `0:${byte.repeat(32)}`);
await devnet.fund(from, toNano(10));
const master = (await devnet.mintJetton(from, 9_000_000n, { symbol: 'SIX', decimals: 6 })).toLowerCase();
const [{ wallet: jettonWallet }] = await listJettons(node, from);

const message = (to, body, more) => ({
  type: 'ton',
  to,
  amount: '100000000',
  bounce: false,
  payload: body && toBase64(body),
  ...more,
});
const tokens = (amount, more) =>
  jettonBody(amount, { queryId: 0n, recipient: bob, refundTo: from, forwardAmount: 1n, ...more });
const freeze = async (items) => ({
  ...(await planTransfer(node, specOf(sender, true), { items })),
  sender,
  from,
  isTestnet: true,
});

/** The node, with its answers on one path edited. */
function editing(path, edit) {
  const ask = (method) => async (asked, input, schema) => {
    const reply = await node[method](asked, input, schema);
    if (asked.includes(path)) edit(reply);
    return reply;
  };
  return { isTestnet: true, get: ask('get'), post: ask('post') };
}

test('every message of a batch is decoded or flagged', async () => {
  const init = { code: beginCell().storeUint(1, 8).endCell(), data: beginCell().endCell() };
  const stateInit = toBase64(beginCell().store(storeStateInit(init)).endCell());
  const long = 'very long '.repeat(1000);
  const transfer = await freeze([
    message(bob, commentBody(long)),
    message(
      jettonWallet,
      tokens(2_500_000n, { refundTo: eve, forwardAmount: 20_000_000n, forwardPayload: commentBody('hi') }),
    ),
    message(eve, tokens(77n)),
    message(eve, beginCell().storeUint(0xdeadbeef, 32).endCell()),
    message(contractAddress(0, init).toRawString(), undefined, { stateInit }),
    message(
      jettonWallet,
      beginCell().storeUint(0x595f07bc, 32).storeUint(0, 64).storeCoins(1).storeAddress(null).endCell(),
    ),
  ]);
  const parts = partsOf(transfer);
  const sections = sectionsOf(transfer, parts);
  expect(
    outcomeOf(transfer, parts).changes.map(({ basis, amount, asset }) => `${basis} ${amount} ${asset.symbol}`),
  ).toEqual(['exact -420000000 GRAM', 'exact -2500001 SIX', 'most -80000000 GRAM']);
  expect(sections.map(({ rows }) => Object.fromEntries(rows.map(({ label, value }) => [label, value])))).toMatchObject([
    { Amount: '0.1 GRAM', Comment: long },
    {
      Amount: '2.5 SIX (unverified) and 0.02 GRAM',
      Comment: 'hi',
      'The rest goes to': expect.any(String),
    },
    { Amount: '0.1 GRAM', 'It has the form of': expect.stringContaining('77 base units') },
    { 'Unknown data': expect.stringContaining('0xdeadbeef') },
    { 'Deploys the code (hash)': init.code.hash().toString('hex') },
    { Amount: '0.000001 SIX (unverified)', 'Attached for fees': '0.1 GRAM' },
  ]);
  const book = { isTestnet: true, contacts: [], own: [], recipients: [] };
  const said = runRules([...MESSAGE_RULES, ...RECIPIENT_RULES], { transfer, parts, book })
    .map(({ text }) => text)
    .join('\n');
  for (const part of [
    'cannot read',
    'cannot match',
    'does not return',
    'deploys a contract',
    'destroyed',
    '3 of these',
  ]) {
    expect(said).toContain(part);
  }
});

test('a ready-made transfer of a jetton whose decimals are unknown is reviewed in base units', async () => {
  await devnet.mintJetton(from, 9n, { symbol: 'NEW', isIndexed: false });
  const { wallet } = (await listJettons(node, from)).find(({ jetton }) => jetton.decimals === undefined);
  const transfer = await freeze([message(wallet, tokens(1n))]);
  expect(outcomeOf(transfer, partsOf(transfer)).changes).toMatchObject([
    { amount: '-1', asset: { decimals: undefined } },
  ]);
});

test('a preview that contradicts the messages, or shows a loss that they hide, is a warning', async () => {
  const transfer = await freeze([{ type: 'jetton', master, amount: '5', recipient: bob }]);
  const warningsFrom = async (source) => (await fetchPreview(source, transfer)).warnings;
  expect(await warningsFrom(node)).toEqual([]);

  const redirected = editing('emulateTrace', ({ trace, transactions }) => {
    transactions[trace.tx_hash].out_msgs[0].destination = eve;
  });
  expect(await warningsFrom(redirected)).toEqual([{ level: 'caution', text: expect.stringContaining('contradicts') }]);
  const draining = editing('emulateTrace', ({ transactions }) => {
    const own = Object.values(transactions).find(({ account }) => account === jettonWallet);
    own.in_msg.message_content.body = toBase64(tokens(6n));
  });
  expect(await warningsFrom(draining)).toEqual([{ level: 'danger', text: expect.stringContaining('do not show') }]);
});

test('a token that goes into a lending pool is in the simulation, whichever action types the node gives', async () => {
  const supply = beginCell().storeUint(1, 32).endCell();
  const transfer = await freeze([message(jettonWallet, tokens(5n, { forwardPayload: supply }))]);
  const simulate = (source) => simulateTransfer(source, specOf(sender, true), toTrial(transfer, transfer));
  const newest = editing('emulateTrace', ({ actions }) => {
    actions.find(({ type }) => type === 'jetton_transfer').type = 'evaa_supply';
  });
  for (const source of [node, newest])
    expect((await simulate(source)).changes).toMatchObject([{ amount: '-5', asset: { jetton: { master } } }]);
  expect((await fetchPreview(node, transfer)).warnings).toEqual([]);
  expect((await fetchPreview(newest, transfer)).warnings).toEqual([
    { level: 'caution', text: expect.stringContaining('does not understand') },
  ]);
});

test('the fee of a token transfer is all the gas that does not come back', async () => {
  const feeWith = async (refundTo) => {
    const { rows } = await fetchPreview(
      node,
      await freeze([{ ...message(jettonWallet, tokens(5n, { refundTo })), amount: '1000000000' }]),
    );
    return Number(rows[0].value.split(' ')[1]);
  };
  expect(await feeWith(from)).toBeLessThan(0.05);
  expect(await feeWith(eve)).toBeGreaterThan(1);
});

test('a swap is held to what it asks for, and a mint is said to have no known owner', async () => {
  const order = beginCell()
    .storeUint(0x25938561, 32)
    .storeAddress(Address.parse(eve))
    .storeCoins(40)
    .storeAddress(Address.parse(from));
  const transfer = await freeze([
    message(jettonWallet, tokens(5n, { forwardAmount: 20_000_000n, forwardPayload: order.storeBit(0).endCell() })),
  ]);
  const previewWith = (type, details) =>
    fetchPreview(
      editing('emulateTrace', ({ actions }) => actions.push({ type, details })),
      transfer,
    );
  const paying = (amount) => previewWith('jetton_transfer', { asset: eve, sender: bob, receiver: from, amount });
  expect(await paying('40')).toMatchObject({ warnings: [], changes: [{ amount: '40', basis: 'simulated' }] });
  expect((await paying('39')).warnings).toEqual([{ level: 'danger', text: expect.stringContaining('did not bring') }]);
  expect((await previewWith('nft_mint', { nft_item: eve })).warnings).toContainEqual({
    level: 'notice',
    text: expect.stringContaining('for whom'),
  });
});

test('a recipient that resembles one paid through another wallet is a warning, and so is not knowing', async () => {
  const transfer = await freeze([message(`0:${'b0'.repeat(16)}${'00'.repeat(16)}`)]);
  const migrated = editing('actions', ({ actions }) => {
    actions.push({ ...actions[0], type: 'ton_transfer', details: { source: from, destination: bob, value: '1' } });
  });
  const { warnings } = await fetchPreview(migrated, transfer);
  expect(warnings).toEqual([{ level: 'danger', text: expect.stringContaining('looks like') }]);

  devnet.setFaults([{ kind: '500', match: 'actions', times: 3 }]);
  expect((await fetchPreview(node, transfer)).warnings).toEqual([
    { level: 'caution', text: expect.stringContaining('could not check for look-alike') },
  ]);
});

// What a review says of transfers that only a site or a faulty node can bring about.
import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { beginCell, contractAddress, storeStateInit, toNano } from '@ton/core';
import { afterAll, expect, test, vi } from 'vitest';
import { startTonNode } from '../../../e2e/devnet/ton/node.ts';
import { commentBody, jettonBody } from '../../ton/bodies.ts';
import { toBase64 } from '../../ton/cells.ts';
import { planTransfer } from '../../ton/plan.ts';
import { createToncenter } from '../../ton/toncenter/client.ts';
import { listJettons } from '../../ton/toncenter/holdings.ts';
import { runRules } from '../approvals/rules.ts';
import { describeTransfer } from './describe.ts';
import { partsOf } from './parts.ts';
import { fetchPreview } from './preview.ts';
import { TRANSFER_RULES } from './rules.ts';
import { rawAddressOf, specOf } from './sender.ts';

vi.mock('webextension-polyfill', () => ({ default: {} }));
vi.mock('../../keyring/vault/contents.ts', () => ({ readContents: async () => ({ wallets: [], records: {} }) }));

const devnet = await startTonNode({ indexDelay: 0 });
const node = createToncenter({ url: devnet.url, apiKey: 'test', isTestnet: true });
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
  const { headline, sections } = describeTransfer(transfer, parts);
  expect(headline).toBe('Tokens and 0.6 TON');
  expect(sections.map(({ rows }) => Object.fromEntries(rows.map(({ label, value }) => [label, value])))).toMatchObject([
    { Amount: '0.1 TON', Comment: long },
    {
      Amount: '2.5 SIX (unverified)',
      Comment: 'hi',
      'Of that, passed on': '0.02 TON',
      'The rest goes to': expect.any(String),
    },
    { Amount: '77 base units of an unrecognised token', 'Attached for fees': '0.1 TON, the rest returns' },
    { 'Unknown data': expect.stringContaining('0xdeadbeef') },
    { 'Deploys the code (hash)': init.code.hash().toString('hex') },
    { Amount: '0.000001 SIX (unverified)', 'Attached for fees': '0.1 TON' },
  ]);
  const book = { isTestnet: true, contacts: [], own: [], recipients: [] };
  const said = runRules(TRANSFER_RULES, { transfer, parts, book })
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

test('a ready-made transfer of a jetton is refused too while its decimals are unknown', async () => {
  await devnet.mintJetton(from, 9n, { symbol: 'NEW', isIndexed: false });
  const { wallet } = (await listJettons(node, from)).find(({ jetton }) => jetton.decimals === undefined);
  await expect(freeze([message(wallet, tokens(1n))])).rejects.toThrow('decimals are not known');
});

test('a preview that contradicts the messages, or shows a loss that they hide, is a warning', async () => {
  const transfer = await freeze([{ type: 'jetton', master, amount: '5', recipient: bob }]);
  const warningsFrom = async (source) => (await fetchPreview(source, transfer, true)).warnings;
  expect(await warningsFrom(node)).toEqual([]);

  const redirected = editing('emulateTrace', ({ trace, transactions }) => {
    transactions[trace.tx_hash].out_msgs[0].destination = eve;
  });
  expect(await warningsFrom(redirected)).toEqual([{ level: 'caution', text: expect.stringContaining('contradicts') }]);
  const draining = editing('emulateTrace', ({ actions }) => {
    actions.find(({ type }) => type === 'jetton_transfer').details.amount = '6';
  });
  expect(await warningsFrom(draining)).toEqual([{ level: 'danger', text: expect.stringContaining('do not show') }]);
});

test('a recipient that resembles one paid through another wallet is a warning, and so is not knowing', async () => {
  const transfer = await freeze([message(`0:${'b0'.repeat(16)}${'00'.repeat(16)}`)]);
  const migrated = editing('actions', ({ actions }) => {
    actions.push({ ...actions[0], type: 'ton_transfer', details: { source: from, destination: bob, value: '1' } });
  });
  const { warnings } = await fetchPreview(migrated, transfer, false);
  expect(warnings).toEqual([{ level: 'danger', text: expect.stringContaining('looks like') }]);

  devnet.setFaults([{ kind: '500', match: 'actions', times: 1 }]);
  expect((await fetchPreview(node, transfer, false)).warnings).toEqual([
    { level: 'caution', text: expect.stringContaining('could not check for look-alike') },
  ]);
});

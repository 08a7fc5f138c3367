// A reply with every type of action, a trace and token metadata, with parts of it changed.
import { beginCell } from '@ton/core';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, listLongTexts, mutatedJson } from '../../../e2e/support/mutations.ts';
import { parse } from '../../common/parse.ts';
import { ACTION_TYPES } from './action-types.ts';
import { readActivity } from './actions.ts';
import { readEffects, TraceWithActions } from './effects.ts';
import { Metadata, readJetton } from './metadata.ts';
import { findRoot } from './traces.ts';

const address = (number) => `0:${number.toString(16).toUpperCase().padStart(64, 'A')}`;
const [ME, SHOP, MASTER, WALLET, ITEM] = [1, 2, 3, 4, 5].map(address);
const HASH = Buffer.alloc(32, 7).toString('base64');
const all = (names, value) => Object.fromEntries(names.split(' ').map((name) => [name, value]));

const DETAILS = {
  ...all('source sender owner old_owner stake_holder bidder subscriber', ME),
  ...all('destination receiver new_owner pool auction beneficiary payout_address', SHOP),
  ...all('asset asset_1', MASTER),
  ...all('value amount amount_1 amount_2 price payout_amount tokens_minted tokens_burnt lp_tokens_minted', '5'),
  nft_item: ITEM,
  is_purchase: true,
  comment: 'Thanks',
  value_extra_currencies: { 100: '7' },
  dex_incoming_transfer: { asset: null, amount: '5', source: ME, destination: SHOP },
  dex_outgoing_transfer: { asset: MASTER, amount: '9', source: SHOP, destination: ME },
  vault_excesses: [{ asset: MASTER, amount: '1' }],
};
const action = (type, details = DETAILS) => ({ type, success: true, details, end_utime: 1, trace_id: HASH });

const TOKEN = { type: 'jetton_masters', valid: true, name: 'Gold', symbol: 'GLD', extra: { decimals: '6' } };
const ownWallet = { token_info: [{ type: 'jetton_wallets', extra: { owner: ME, jetton: MASTER } }] };
const metadata = {
  [MASTER]: { token_info: [TOKEN] },
  [WALLET]: ownWallet,
  [ITEM]: { token_info: [{ type: 'nft_items', valid: true, extra: { domain: 'alice.ton' } }] },
};

const body = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(5).endCell().toBoc().toString('base64');
const order = { source: ME, destination: WALLET, value: '50', fwd_fee: '1', bounce: true, opcode: '0x0f8a7ea5' };
const description = { aborted: false, compute_ph: { success: true } };
const transactions = {
  [HASH]: { account: ME, now: 1, total_fees: '3', description, out_msgs: [order] },
  next: { account: WALLET, total_fees: '2', description, in_msg: { ...order, message_content: { body } } },
};

function expectSound(movements) {
  for (const { asset, amount } of movements) {
    expect(amount).toMatch(/^-?\d+$/);
    const { decimals = 0, name = '', symbol = '' } = asset.jetton ?? asset;
    expect(Number.isInteger(decimals) && decimals <= 255 && name.length <= 130 && symbol.length <= 16).toBe(true);
  }
}

test.each(Object.keys(ACTION_TYPES))('a damaged %s gives whole amounts, or a refusal', (type) => {
  const reply = { actions: [action(type)], metadata };
  expect(readActivity(reply, type === 'jetton_mint' ? SHOP : ME).length).toBe(type === 'tick_tock' ? 0 : 1);
  return fc.assert(
    fc.asyncProperty(mutatedJson(reply), async (damaged) => {
      const { value = [] } = await assertValueOrRefusal(() => readActivity(damaged, ME));
      expectSound(value.flatMap(({ movements }) => movements));
    }),
    { numRuns: 40 },
  );
});

test('a damaged trace gives a verdict, or a refusal', () => {
  const actions = [action('jetton_transfer', { asset: MASTER, amount: '5', sender: ME, receiver: SHOP })];
  const reply = { is_incomplete: false, trace: { tx_hash: HASH }, transactions, actions, metadata };
  function judge(given) {
    const trace = parse(v.object({ ...TraceWithActions.entries, metadata: Metadata }), given, 'The reply');
    const root = findRoot(trace);
    return root && readEffects(trace, root, 1, false);
  }
  expect(judge(reply)).toMatchObject({ verdict: 'delivered', changes: [{ amount: '-5' }], fee: 4n });
  return fc.assert(
    fc.asyncProperty(mutatedJson(reply), async (damaged) => {
      expectSound((await assertValueOrRefusal(() => judge(damaged))).value?.changes ?? []);
    }),
    { numRuns: 500 },
  );
});

test('what a token says of itself never hides it, and is kept within bounds', () => {
  function check(info) {
    const parsed = parse(Metadata, { [MASTER]: { token_info: [info] } }, 'The reply');
    expectSound([{ asset: { jetton: readJetton(parsed, MASTER.toLowerCase(), false) }, amount: '0' }]);
  }
  fc.assert(fc.property(mutatedJson(TOKEN), check), { numRuns: 500 });
  for (const text of [...listLongTexts(250_000), '$'.repeat(250_000)]) {
    check({ ...TOKEN, name: text, symbol: text, extra: { decimals: text } });
  }
});

test('a route of very many legs and tokens is read', () => {
  const legs = Array.from({ length: 20_000 }, (_, index) => ({
    type: 'jetton_swap',
    details: { sender: ME, dex_outgoing_transfer: { asset: address(0x10000 + index), amount: '1' } },
  }));
  const [route, ...others] = readActivity({ actions: legs }, ME);
  expect([route.movements.length, others]).toEqual([20_000, []]);
});

// Cases of our own making, in the shapes that toncenter's indexer writes.
import { beginCell } from '@ton/core';
import { expect, test } from 'vitest';
import { readActivity } from '../index.ts';
import { PROXY_COINS } from '../known-tokens.ts';
import { idOf } from '../movements.ts';
import { STONFI_V1_ROUTER } from '../protocols/stonfi.ts';
import { totalOf } from './actions.ts';

const NAMES = ['ME', 'EVE', 'HUB', 'POOL', 'RED', 'BLUE', 'ITEM', 'WALLET'];
const ADDRESSES = NAMES.map((_, index) => `0:${`A${index}`.repeat(32)}`);
const [ME, EVE, HUB, POOL, RED, BLUE, ITEM, WALLET] = ADDRESSES;

const action = (type, details, success = true) => ({ type, details, success, trace_id: null });
const read = (actions, more) => readActivity({ actions, metadata: {}, ...more }, ME.toLowerCase());
const nameOf = (asset) => NAMES[ADDRESSES.indexOf(idOf(asset).toUpperCase())] ?? 'coin';
const total = (...given) =>
  Object.fromEntries(totalOf(read(...given)).map(({ asset, amount }) => [nameOf(asset), Number(amount)]));

const swap = ([source, paid, given], [destination, got, taken], exchange = POOL) =>
  action('jetton_swap', {
    sender: source,
    dex_incoming_transfer: { asset: paid, source, destination: exchange, amount: `${given}` },
    dex_outgoing_transfer: { asset: got, source: exchange, destination, amount: `${taken}` },
  });
const deposit = (details) =>
  action('dex_deposit_liquidity', { source: ME, pool: POOL, vault_excesses: [], ...details });
const staking = (type, details) => action(`stake_${type}`, { stake_holder: ME, pool: POOL, ...details });
const purchase = { nft_item: ITEM, is_purchase: true, price: '111' };

test.each([
  ['a swap', [swap([ME, null, 5], [ME, RED, 9])], { coin: -5, RED: 9 }],
  ['a swap that pays a stranger', [swap([ME, null, 5], [EVE, RED, 9])], { coin: -5 }],
  ["a stranger's swap", [swap([EVE, null, 5], [ME, RED, 9])], { RED: 9 }],
  ['a route', [swap([ME, RED, 5], [HUB, BLUE, 9]), swap([HUB, BLUE, 9], [ME, null, 6])], { RED: -5, coin: 6 }],
  ['a proxy coin', PROXY_COINS.map((proxy) => swap([ME, RED, 5], [ME, proxy, 9])), { RED: -15, coin: 27 }],
  [
    'a deposit with an excess',
    [
      deposit({
        amount_1: '12',
        asset_1: null,
        amount_2: '30',
        asset_2: RED,
        lp_tokens_minted: '7',
        vault_excesses: [{ asset: RED, amount: '4' }],
      }),
    ],
    { coin: -12, RED: -26, POOL: 7 },
  ],
  [
    'a deposit in two actions',
    [
      deposit({ amount_1: '12', pool: null }),
      deposit({ amount_1: null, amount_2: '30', asset_2: RED, lp_tokens_minted: '7' }),
    ],
    { coin: -12, RED: -30, POOL: 7 },
  ],
  ['a position', [deposit({ dex: 'tonco', amount_1: '12', asset_1: RED, lp_tokens_minted: '7' })], { RED: -12 }],
  [
    'a withdrawal',
    [
      action('dex_withdraw_liquidity', {
        source: ME,
        pool: POOL,
        amount_1: '4',
        amount_2: '9',
        asset_2: RED,
        lp_tokens_burnt: '7',
      }),
    ],
    { POOL: -7, coin: 4, RED: 9 },
  ],
  ['a stake', [staking('deposit', { amount: '10', tokens_minted: '9', asset: RED })], { coin: -10, RED: 9 }],
  [
    'a stake of a jetton',
    [staking('deposit', { amount: '10', source_asset: BLUE, tokens_minted: '9', asset: RED })],
    { BLUE: -10, RED: 9 },
  ],
  ['a stake with no token', [staking('deposit', { amount: '10', asset: null })], { coin: -10 }],
  ['an unstake', [staking('withdrawal', { amount: '10', tokens_burnt: '9', asset: RED })], { RED: -9, coin: 10 }],
  [
    'an unstake in two steps',
    [
      staking('withdrawal_request', { tokens_burnt: '9', asset: RED, payout_nft: ITEM }),
      staking('withdrawal', { amount: '10', tokens_burnt: '9', asset: RED, payout_nft: ITEM }),
    ],
    { RED: -9, coin: 10 },
  ],
  ['a purchase', [action('nft_transfer', { ...purchase, old_owner: EVE, new_owner: ME })], { ITEM: 1, coin: -111 }],
  [
    'a sale',
    [action('nft_transfer', { ...purchase, old_owner: ME, new_owner: EVE, payout_amount: '105', payout_address: ME })],
    { ITEM: -1, coin: 105 },
  ],
  ['a bid', [action('auction_bid', { bidder: ME, auction: ITEM, amount: '8' })], { coin: -8 }],
  ['a subscription', [action('subscribe', { subscriber: ME, beneficiary: EVE, amount: '8' })], { coin: -8 }],
  [
    'an election',
    [
      action('election_deposit', { stake_holder: ME, amount: '8' }),
      action('election_recover', { stake_holder: ME, amount: '9' }),
    ],
    { coin: 1 },
  ],
  [
    'a mint and a burn',
    [
      action('jetton_mint', { receiver: ME, asset: RED, amount: '8' }),
      action('jetton_burn', { owner: ME, asset: RED, amount: '3' }),
    ],
    { RED: 5 },
  ],
  ['a deployment', [action('contract_deploy', { source: ME, destination: EVE, value: '8' })], {}],
  [
    'a failure and its bounce',
    [
      action('ton_transfer', { source: ME, destination: EVE, value: '75' }, false),
      action('call_contract', { opcode: '0xffffffff', source: EVE, destination: ME, value: '74' }),
    ],
    {},
  ],
])('%s moves what it should', (_, actions, expected) => {
  expect(total(actions)).toEqual(expected);
});

test("a route is one deed, and a stranger's proceeds are told", () => {
  expect(read([swap([ME, RED, 5], [HUB, BLUE, 9]), swap([HUB, BLUE, 9], [ME, null, 6])])).toMatchObject([
    { isOutgoing: true, proceedsTo: undefined },
  ]);
  expect(read([swap([ME, null, 5], [EVE, RED, 9])])).toMatchObject([{ proceedsTo: EVE.toLowerCase() }]);
});

test('an exchange is named by its address, never by the word of the indexer', () => {
  const named = (exchange) => {
    const claimed = swap([ME, null, 5], [ME, RED, 9], exchange);
    return read([{ ...claimed, details: { ...claimed.details, dex: 'stonfi' } }])[0].protocol;
  };
  const coinVault = '0:dae153a74d894bbc32748198cd626e4f5df4a69ad2fa56ce80fc2644b5708d20';
  expect([STONFI_V1_ROUTER, coinVault, EVE].map(named)).toEqual(['STON.fi', 'DeDust', undefined]);
});

test('an extra currency does not hide the coins that came with it', () => {
  const details = { source: EVE, destination: ME, value: '5', value_extra_currencies: { 100: '7' } };
  expect(read([action('extra_currency_transfer', details)])).toMatchObject([
    { movements: [{ amount: '5' }], extraCurrencies: [['100', '7']] },
  ]);
});

test('a minted NFT is nobody’s until a transfer says so, and a name goes by its domain', () => {
  const metadata = { [ITEM]: { token_info: [{ valid: true, type: 'nft_items', extra: { domain: 'mine.ton' } }] } };
  const mint = action('nft_mint', { owner: ME, nft_item: ITEM });
  expect(read([mint], { metadata })).toMatchObject([{ movements: [], isIncomplete: true, item: { name: 'mine.ton' } }]);
  expect(read([mint, action('nft_transfer', { nft_item: ITEM, new_owner: ME })], { metadata })).toMatchObject([
    { movements: [{ amount: '1', asset: { type: 'nft', address: ITEM.toLowerCase(), name: 'mine.ton' } }] },
  ]);
});

test.each([
  ['a type that is not understood', action('evaa_supply', { source: ME, asset: RED, amount: '5' })],
  ['a name that every object has', action('constructor', {})],
  ['a missing amount', staking('withdrawal_request', { asset: RED })],
  ['an asset that cannot be read', swap([ME, 'nonsense', 5], [EVE, RED, 9])],
  [
    'a jetton transfer of no jetton',
    action('jetton_transfer', { sender: ME, receiver: EVE, asset: null, amount: '5' }),
  ],
])('%s is said to be incomplete, and never taken for coins', (_, given) => {
  expect(read([given])).toMatchObject([{ isIncomplete: true, movements: [] }]);
});

test("other people's actions are left out, and a reply of another shape is refused by name", () => {
  expect(read([action('ton_transfer', { source: EVE, destination: HUB, value: '5' })])).toEqual([]);
  expect(() => readActivity({ traces: [] }, ME)).toThrow('actions is missing');
});

test("with a trace at hand, its messages overrule the actions on the account's jettons", () => {
  const metadata = {
    [WALLET]: { token_info: [{ valid: true, type: 'jetton_wallets', extra: { owner: ME, jetton: RED } }] },
  };
  const ran = (opcode, amount, { bounced, aborted } = {}) => {
    const start = bounced ? beginCell().storeUint(0xffffffff, 32) : beginCell();
    const body = start.storeUint(opcode, 32).storeUint(0, 64).storeCoins(amount).endCell().toBoc().toString('base64');
    return {
      account: WALLET,
      total_fees: '0',
      description: { aborted },
      in_msg: { bounced, message_content: { body } },
    };
  };
  const totalWith = (actions, ...ones) =>
    total(actions, { metadata, transactions: Object.fromEntries(ones.entries()) });
  const supply = action('evaa_supply', { source: ME, asset: RED, amount: '5' });
  const refund = action('jetton_transfer', { sender: POOL, receiver: ME, asset: RED, amount: '5' });
  expect(totalWith([supply], ran(0x0f8a7ea5, 5))).toEqual({ RED: -5 });
  expect(totalWith([supply, refund], ran(0x0f8a7ea5, 5), ran(0x178d4519, 5))).toEqual({});
  expect(
    totalWith([], ran(0x595f07bc, 5), ran(0x7bdd97de, 2, { bounced: true }), ran(0x0f8a7ea5, 9, { aborted: true })),
  ).toEqual({ RED: -3 });
  expect(totalWith([refund], ran(0xdeadbeef, 1))).toEqual({ RED: 5 });
});

// On bytes that STON.fi's own library builds, and on swaps that its real router has run.
import { DEX, pTON } from '@ston-fi/sdk';
import { Address, beginCell, Cell, toNano } from '@ton/core';
import { describe, expect, test } from 'vitest';
import {
  EVE,
  jetton,
  jettonWallet,
  ME,
  MY_WALLET,
  NOTCOIN,
  PROXY_COIN,
  raw,
  rawOf,
  review,
  shown,
  TETHER,
} from '../../../e2e/support/ton-review.ts';
import { readVectors } from '../../../e2e/support/vectors.ts';
import { jettonBody } from '../bodies.ts';
import { PROXY_COINS } from '../known-tokens.ts';
import { STONFI_V1_ROUTER } from '../protocols/stonfi.ts';

const ROUTER = rawOf('EQABT9GCyDI60CbC4c6uS33HFDwaqd6MddiwIIw7CXTgNR3A');
const SECOND_ROUTER = rawOf('EQACn16m9OrZ-mw186M4NlIpVP8Tb3q6SV9aX8NjSgVfJTo9');
const [COIN_WALLET, NOT_WALLET, TETHER_WALLET] = ['c0', 'c1', 'c2'].map(raw);
const NOT_YOURS = expect.stringContaining('address that is not yours');

/** The library is given every address, so it asks no node. */
const offline = {
  open: (opened) => ({ getTonTransferTxParams: (params) => opened.getTonTransferTxParams(null, params) }),
};

const walletsOf = (router) => ({
  [COIN_WALLET]: jettonWallet(router, PROXY_COIN),
  [NOT_WALLET]: jettonWallet(router, NOTCOIN),
  [TETHER_WALLET]: jettonWallet(router, TETHER),
});

describe('version 2', () => {
  const router = DEX.v2_2.Router.CPI.create(ROUTER);
  const proxyTon = pTON.v2_1.create(PROXY_COINS[1]);
  const accounts = walletsOf(ROUTER);
  const ask = { userWalletAddress: ME, askJettonWalletAddress: NOT_WALLET, minAskAmount: toNano(4321) };
  const swapCoins = (more) =>
    router.getSwapTonToJettonTxParams(offline, {
      ...ask,
      proxyTon,
      offerJettonWalletAddress: COIN_WALLET,
      offerAmount: toNano(5),
      ...more,
    });
  const swapTether = (more) =>
    router.getSwapJettonToJettonTxParams(null, {
      ...ask,
      offerJettonWalletAddress: MY_WALLET,
      offerAmount: 25_000_000n,
      ...more,
    });

  test('a swap of coins says what leaves, the least that comes back and who gets it', async () => {
    expect(review(await swapCoins(), { accounts })).toMatchObject({
      verb: 'Swap on STON.fi',
      changes: ['−5 GRAM', 'least +4,321 NOT'],
      rows: { Receiver: 'You (this account)', 'Attached for fees': '0.31 GRAM' },
      dangers: [],
      cautions: [],
    });
  });

  test('a stranger’s refund is a danger when only the transfer of the coins names it', async () => {
    const message = await proxyTon.getTonTransferTxParams(null, {
      tonAmount: toNano(5),
      destinationAddress: ROUTER,
      destinationWalletAddress: COIN_WALLET,
      refundAddress: EVE,
      forwardTonAmount: toNano('0.3'),
      forwardPayload: (await swapCoins()).body.refs[0],
    });
    expect(review(message, { accounts }).dangers).toEqual([NOT_YOURS]);
  });

  test('a swap of a token is read from its forward payload, and the proxy coin is the coin', async () => {
    expect(review(await swapTether({ askJettonWalletAddress: COIN_WALLET }), { accounts })).toMatchObject({
      verb: 'Swap on STON.fi',
      changes: ['−25 USD₮', 'least +4,321 GRAM'],
      dangers: [],
      cautions: [],
    });
  });

  test('proceeds for a stranger are a danger, and for another own account are not', async () => {
    const message = await swapCoins({ receiverAddress: EVE });
    expect(review(message, { accounts })).toMatchObject({
      changes: ['−5 GRAM', `least +4,321 NOT for ${shown(EVE)}`],
      dangers: [NOT_YOURS],
    });
    expect(review(message, { accounts, own: [EVE] }).dangers).toEqual([]);
  });

  test.each([
    [{ refundAddress: EVE, excessesAddress: ME }, 'If it fails, the refund goes to'],
    [{ excessesAddress: EVE }, 'Unspent fees go to'],
  ])('so is any other way out for the money: %j', async (more, label) => {
    expect(review(await swapTether(more), { accounts })).toMatchObject({
      rows: { [label]: shown(EVE) },
      dangers: [NOT_YOURS],
    });
  });

  test('the exchange is named only if the message reaches one of its routers', async () => {
    const stolenWallet = { ...accounts, [COIN_WALLET]: jettonWallet(EVE, PROXY_COIN) };
    const fakeCoin = { ...accounts, [COIN_WALLET]: jettonWallet(ROUTER, jetton(raw('fa'), { symbol: 'pTON' })) };
    for (const chain of [{}, { accounts: stolenWallet }, { accounts: fakeCoin }, { accounts, isTestnet: true }]) {
      expect(review(await swapCoins(), chain)).toMatchObject({
        verb: 'Swap',
        changes: ['−5 GRAM', expect.stringMatching(/^asked \+4,321/)],
        cautions: [expect.stringMatching(/only has the form.*gets 5\.31 GRAM/)],
      });
    }
  });

  test("a token is named only by the router's own wallet of it", async () => {
    const borrowed = { ...accounts, [NOT_WALLET]: jettonWallet(EVE, NOTCOIN) };
    expect(review(await swapTether(), { accounts: borrowed }).changes[1]).toBe(
      'least +4,321,000,000,000 base units of an unknown token',
    );
  });

  test('the last step of a route counts, and every step can leak', async () => {
    const last = {
      askJettonWalletAddress: COIN_WALLET,
      minAskAmount: toNano(7),
      receiverAddress: ME,
      refundAddress: ME,
    };
    const via = async (step, more) =>
      review(await swapTether({ dexCustomPayload: await router.createCrossSwapBody({ ...last, ...step }), ...more }), {
        accounts,
      });
    expect(await via({})).toMatchObject({ changes: ['−25 USD₮', 'least +7 GRAM'], dangers: [] });
    expect((await via({}, { receiverAddress: ROUTER })).dangers).toEqual([]);
    expect((await via({ receiverAddress: EVE })).changes[1]).toBe(`least +7 GRAM for ${shown(EVE)}`);
    expect((await via({ refundAddress: EVE, excessesAddress: ME })).dangers).toEqual([NOT_YOURS]);
    expect((await via({}, { receiverAddress: EVE })).dangers).toEqual([NOT_YOURS]);
  });

  test('a route is followed into another router, and into nothing else', async () => {
    const next = { askJettonWalletAddress: raw('c3'), minAskAmount: toNano(7), receiverAddress: ME, refundAddress: ME };
    const onward = {
      dexCustomPayload: await router.createSwapBody(next),
      dexCustomPayloadForwardGasAmount: toNano('0.2'),
    };
    const chain = { accounts: { ...accounts, [raw('c3')]: jettonWallet(SECOND_ROUTER, PROXY_COIN) } };
    const through = async (receiverAddress) => review(await swapTether({ ...onward, receiverAddress }), chain);
    expect(await through(SECOND_ROUTER)).toMatchObject({ changes: ['−25 USD₮', 'least +7 GRAM'], dangers: [] });
    expect(await through(EVE)).toMatchObject({
      dangers: [NOT_YOURS],
      cautions: [expect.stringContaining('further order')],
    });
  });

  test('no minimum, a referral and too little gas are each told', async () => {
    expect(
      review(await swapTether({ minAskAmount: 1n, referralAddress: EVE, referralValue: 50 }), { accounts }),
    ).toMatchObject({
      rows: { 'A referral fee of 0.5% goes to': shown(EVE) },
      cautions: [expect.stringContaining('any price')],
    });
    expect(review(await swapTether({ forwardGasAmount: 1n }), { accounts }).dangers).toEqual([
      expect.stringContaining('too little'),
    ]);
  });

  test('an order written in line is not read, since the router would read its reference', async () => {
    const order = await router.createSwapBody({ ...ask, receiverAddress: ME, refundAddress: ME });
    const head = beginCell()
      .storeUint(0x0f8a7ea5, 32)
      .storeUint(0, 64)
      .storeCoins(1)
      .storeAddress(Address.parse(ROUTER));
    const start = order.beginParse();
    const body = head
      .storeAddress(null)
      .storeBit(0)
      .storeCoins(toNano('0.2'))
      .storeBit(0)
      .storeBits(start.loadBits(32 + 267))
      .storeRef(order)
      .endCell();
    expect(review({ to: MY_WALLET, value: toNano('0.3'), body }, { accounts }).verb).toBe('Send token');
  });

  test('a deposit shows both amounts and one minimum', async () => {
    const provider = {
      open: () => ({ getWalletAddress: async (owner) => Address.parse(rawOf(owner) === ME ? MY_WALLET : COIN_WALLET) }),
    };
    const deposit = {
      userWalletAddress: ME,
      sendTokenAddress: TETHER.master,
      otherTokenAddress: PROXY_COIN.master,
      minLpOut: 900n,
    };
    const tokens = (more) =>
      router.getProvideLiquidityJettonTxParams(provider, { ...deposit, sendAmount: 25_000_000n, ...more });
    const coins = await proxyTon.getTonTransferTxParams(null, {
      tonAmount: toNano(5),
      destinationWalletAddress: COIN_WALLET,
      refundAddress: ME,
      forwardTonAmount: toNano('0.3'),
      forwardPayload: await router.createProvideLiquidityBody({
        routerWalletAddress: TETHER_WALLET,
        minLpOut: 900n,
        receiverAddress: ME,
        refundAddress: ME,
        bothPositive: true,
      }),
    });
    expect(review([coins, await tokens()], { accounts })).toMatchObject({
      verb: 'Add liquidity on STON.fi',
      changes: ['−5 GRAM', '−25 USD₮', "least +900 base units of the pool's token"],
      dangers: [],
    });
    expect(review([coins, await tokens({ receiverAddress: EVE })], { accounts }).dangers).toEqual([NOT_YOURS]);
  });

  test.each(readVectors('ton/stonfi-swaps.json').vectors)(
    '$id never promises more than the real router paid',
    (vector) => {
      const { user, message, offer, minOut, result, kind } = vector;
      const to = rawOf(message.to);
      const chain = { from: rawOf(user), wallet: kind.startsWith('coin') ? MY_WALLET : to };
      const [{ payments, intent }] = review(
        { to, value: message.value, body: Cell.fromBase64(message.body) },
        chain,
      ).parts;
      expect(payments).toMatchObject([{ amount: offer, asset: { type: kind.startsWith('coin') ? 'ton' : 'jetton' } }]);
      expect(intent.returns).toMatchObject([{ least: BigInt(minOut), receiver: rawOf(user) }]);
      expect(result.poolExit !== 'swap_ok' || BigInt(result.received) >= intent.returns[0].least).toBe(true);
    },
  );
});

describe('version 1', () => {
  const router = new DEX.v1.Router();
  const accounts = walletsOf(STONFI_V1_ROUTER);
  const ask = { userWalletAddress: ME, askJettonWalletAddress: NOT_WALLET, minAskAmount: toNano(4321) };

  test('coins sent as a jetton transfer are coins', async () => {
    const proxyTon = new pTON.v1();
    const forwardPayload = await router.createSwapBody(ask);
    const message = await proxyTon.getTonTransferTxParams(null, {
      tonAmount: toNano(5),
      destinationAddress: router.address,
      destinationWalletAddress: COIN_WALLET,
      refundAddress: ME,
      forwardTonAmount: toNano('0.185'),
      forwardPayload,
    });
    expect(review(message, { accounts })).toMatchObject({
      verb: 'Swap on STON.fi',
      changes: ['−5 GRAM', 'least +4,321 NOT'],
      rows: { 'Attached for fees': '0.185 GRAM' },
      cautions: [],
    });
    // The body names the real router, but the coins go to someone else's contract.
    expect(review({ ...message, to: EVE }, { accounts })).toMatchObject({
      verb: 'Swap',
      cautions: [expect.stringContaining('only has the form')],
    });
  });

  test('a token that goes to another contract than the router names no exchange, in the verb or as the party', async () => {
    const offer = { ...ask, offerJettonWalletAddress: MY_WALLET, offerAmount: 25_000_000n };
    const swapAt = async (address) =>
      review(await new DEX.v1.Router(address).getSwapJettonToJettonTxParams(null, offer), { accounts });
    expect(await swapAt(STONFI_V1_ROUTER)).toMatchObject({ verb: 'Swap on STON.fi', party: { name: 'STON.fi' } });
    expect(await swapAt(EVE)).toMatchObject({ verb: 'Swap', party: { name: undefined } });
  });

  test('a swap of a token names its receiver, and a deposit its minimum', async () => {
    const offer = { offerJettonWalletAddress: MY_WALLET, offerAmount: 25_000_000n };
    const swap = await router.getSwapJettonToJettonTxParams(null, {
      ...ask,
      ...offer,
      userWalletAddress: EVE,
      transferExcessAddress: ME,
    });
    expect(review(swap, { accounts })).toMatchObject({
      changes: ['−25 USD₮', `least +4,321 NOT for ${shown(EVE)}`],
      dangers: [NOT_YOURS],
    });

    const forwardPayload = await router.createProvideLiquidityBody({
      routerWalletAddress: COIN_WALLET,
      minLpOut: 900n,
    });
    const body = jettonBody(25_000_000n, {
      queryId: 0n,
      recipient: STONFI_V1_ROUTER,
      refundTo: ME,
      forwardAmount: toNano('0.24'),
      forwardPayload,
    });
    expect(review({ to: MY_WALLET, value: toNano('0.3'), body })).toMatchObject({
      verb: 'Add liquidity on STON.fi',
      changes: ['−25 USD₮', "least +900 base units of the pool's token"],
    });
  });
});

test("a burn is a withdrawal only if its token is known to be a pool's", async () => {
  const held = jetton(raw('99'), { symbol: 'LP', decimals: 9 });
  const body = await DEX.v2_2.Pool.CPI.create(held.master).createBurnBody({ amount: toNano(2) });
  const burn = (pool) =>
    review({ to: MY_WALLET, value: toNano('0.8'), body }, { held, pools: { [held.master]: pool } });
  expect(burn({ protocol: 'STON.fi' })).toMatchObject({
    verb: 'Remove liquidity on STON.fi',
    changes: ['−2 LP', "least Your share of the pool's two assets"],
    dangers: [],
    cautions: [],
  });
  expect(burn({})).toMatchObject({ verb: 'Burn token', dangers: [expect.stringContaining('destroyed')] });
});

test('a withdrawal that the pool answers to a stranger is a danger', () => {
  const held = jetton(raw('99'), { symbol: 'LP', decimals: 9 });
  const burn = beginCell().storeUint(0x595f07bc, 32).storeUint(0, 64).storeCoins(5);
  const body = burn.storeAddress(Address.parse(EVE)).storeMaybeRef(null).endCell();
  const pools = { [held.master]: { protocol: 'STON.fi' } };
  expect(review({ to: MY_WALLET, value: toNano('0.8'), body }, { held, pools }).dangers).toEqual([NOT_YOURS]);
});

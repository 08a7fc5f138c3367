// On bytes that DeDust's own library builds.
import {
  Asset,
  createProof,
  createVaultProof,
  MAINNET_FACTORY_ADDR,
  PoolType,
  VaultJetton,
  VaultNative,
} from '@dedust/sdk';
import { Address, toNano } from '@ton/core';
import { expect, test } from 'vitest';
import {
  contract,
  EVE,
  jetton,
  ME,
  MY_WALLET,
  NOTCOIN,
  raw,
  rawOf,
  review,
  shown,
  TETHER,
} from '../../../e2e/support/ton-review.ts';
import { jettonBody } from '../bodies.ts';
import { isDedustPool } from '../protocols/dedust.ts';

const [COIN, USDT] = [Asset.native(), Asset.jetton(Address.parse(TETHER.master))];
const vaultOf = (asset) => new Address(0, createVaultProof(MAINNET_FACTORY_ADDR, asset).hash());
const [FIRST, SECOND] = ['d1', 'd2'].map(raw);
const pools = {
  [FIRST]: { protocol: 'DeDust', assets: [null, TETHER.master] },
  [SECOND]: { protocol: 'DeDust', assets: [null, NOTCOIN.master] },
};

/** The library sends through a provider, so this one keeps the message. */
async function toCoinVault(method, params, to = vaultOf(COIN)) {
  let sent: object;
  await VaultNative.createFromAddress(to)[method]({ internal: (_, message) => (sent = message) }, null, params);
  return { to, ...sent };
}

const swapCoins = (more, to) =>
  toCoinVault('sendSwap', { amount: toNano(5), poolAddress: Address.parse(FIRST), limit: 4_321_000n, ...more }, to);

function withTether(forwardPayload, recipient = rawOf(vaultOf(USDT))) {
  const body = jettonBody(25_000_000n, {
    queryId: 0n,
    recipient,
    refundTo: ME,
    forwardAmount: toNano('0.25'),
    forwardPayload,
  });
  return { to: MY_WALLET, value: toNano('0.3'), body };
}

test('a swap that names no receiver pays its sender, and one that names a stranger is a danger', async () => {
  expect(review(await swapCoins(), { pools })).toMatchObject({
    verb: 'Swap on DeDust',
    changes: ['−5 GRAM', 'least +4.321 USD₮'],
    dangers: [],
    cautions: [],
  });
  expect(review(await swapCoins({ swapParams: { recipientAddress: Address.parse(EVE) } }), { pools })).toMatchObject({
    changes: ['−5 GRAM', `least +4.321 USD₮ for ${shown(EVE)}`],
    dangers: [expect.stringContaining('not yours')],
  });
});

test('the wanted token is found by following the pools, and the last limit counts', () => {
  const next = { poolAddress: Address.parse(SECOND), limit: toNano(9) };
  const message = withTether(VaultJetton.createSwapPayload({ poolAddress: Address.parse(FIRST), limit: 1n, next }));
  expect(review(message, { pools })).toMatchObject({
    verb: 'Swap on DeDust',
    changes: ['−25 USD₮', 'least +9 NOT'],
    cautions: [],
  });
});

test("a wanted token that imitates a known one is a danger, by the index's word on it", async () => {
  const fake = jetton(raw('fa'), { symbol: 'USDT', decimals: 6 });
  const chain = {
    pools: { [FIRST]: { protocol: 'DeDust', assets: [null, fake.master] } },
    accounts: { [fake.master]: contract({ type: 'jetton', jetton: fake }) },
  };
  expect(review(await swapCoins(), chain).dangers).toEqual([expect.stringContaining('imitates')]);
});

test("a pool that is not DeDust's is a danger, and one that could not be asked is said to be so", async () => {
  expect(review(await swapCoins(), { pools: { [FIRST]: {} } }).dangers).toEqual([
    expect.stringContaining("not one of DeDust's"),
  ]);
  expect(review(await swapCoins())).toMatchObject({
    changes: ['−5 GRAM', 'least +4,321,000 base units of an unknown token'],
    cautions: [expect.stringContaining('could not check the pools')],
  });
});

test('only the vault of the very asset that is offered is DeDust', async () => {
  const payload = VaultJetton.createSwapPayload({ poolAddress: Address.parse(FIRST), limit: 5n });
  for (const message of [await swapCoins({}, Address.parse(EVE)), withTether(payload, rawOf(vaultOf(COIN)))]) {
    expect(review(message, { pools })).toMatchObject({
      verb: 'Swap',
      cautions: [expect.stringContaining('only has the form')],
    });
  }
});

test('a deposit shows both sides', async () => {
  const terms = { poolType: PoolType.VOLATILE, assets: [COIN, USDT], targetBalances: [toNano(5), 25_000_000n] };
  const messages = [
    await toCoinVault('sendDepositLiquidity', { ...terms, amount: toNano(5), minimalLPAmount: 900n }),
    withTether(VaultJetton.createDepositLiquidityPayload({ ...terms, minimalLpAmount: 900n })),
  ];
  expect(review(messages)).toMatchObject({
    verb: 'Add liquidity on DeDust',
    changes: ['−5 GRAM', '−25 USD₮', "least +900 base units of the pool's token"],
    dangers: [],
  });
});

test("a pool's address follows from its assets", () => {
  // The pool of the coin and USD₮ on mainnet.
  const pool = '0:3e5ffca8ddfcf36c36c9ff46f31562aab51b9914845ad6c26cbde649d58a5588';
  expect(isDedustPool(pool, [null, TETHER.master], false)).toBe(true);
  expect([isDedustPool(pool, [null, NOTCOIN.master], false), isDedustPool(pool, [null, TETHER.master], true)]).toEqual([
    false,
    false,
  ]);
  const stable = createProof(MAINNET_FACTORY_ADDR, 2, (data) =>
    data.storeUint(PoolType.STABLE, 1).storeWritable(COIN).storeWritable(USDT),
  );
  expect(isDedustPool(`0:${stable.hash().toString('hex')}`, [null, TETHER.master], false)).toBe(true);
});

// DeDust's vaults: swaps, through one pool or several, and deposits.
import type { Slice } from '@ton/core';
import { assetOf, THE_COIN } from '../movements.ts';
import { DEDUST, type DedustAsset, isDedustVault, loadDedustAsset } from '../protocols/dedust.ts';
import { identifyJetton } from '../tokens.ts';
import {
  after,
  type Call,
  type Chain,
  type Decoder,
  formatDeadline,
  type Intent,
  loadMaybeRaw,
  loadRaw,
  type Return,
  whichOf,
} from './decoder.ts';
import { type Deposit, findJettonDeposit, liquidityIntent, swapIntent, unknownToken } from './exchange.ts';

const OPCODES = {
  coins: { swap: 0xea06185d, provide: 0xd55e4686 },
  jetton: { swap: 0xe3a0d482, provide: 0x40e108d6 },
};

interface Order {
  deposit: Deposit & { exchange: string };
  /** What follows the operation and, for coins, their amount. */
  slice: Slice;
}

function findOrder(call: Call, kind: 'swap' | 'provide'): Order | undefined {
  const body = after(call.cell, OPCODES.coins[kind])?.skip(64);
  if (body) {
    const coins = body.loadCoins();
    const deposit = { exchange: call.to, order: call.cell, coins, gas: call.value - coins };
    return coins <= call.value ? { deposit, slice: body } : undefined;
  }
  const deposit = findJettonDeposit(call);
  const slice = after(deposit?.order, OPCODES.jetton[kind]);
  return deposit && slice && { deposit, slice };
}

function loadSteps(slice: Slice): { pool: string; least: bigint }[] {
  const pool = loadRaw(slice);
  // This bit would make the limit a most to pay, which no pool has been seen to carry out.
  if (slice.loadBit()) throw new RangeError('A swap of another kind');
  const step = { pool, least: slice.loadCoins() };
  const next = slice.loadMaybeRef();
  return next ? [step, ...loadSteps(next.beginParse())] : [step];
}

/** The message does not name what it wants: that is the other asset of each pool in turn. */
function findWanted(offered: DedustAsset, pools: string[], chain: Chain): Return['asset'] {
  let asset: DedustAsset | undefined = offered;
  for (const assets of pools.map((pool) => chain.poolAt(pool)?.assets)) {
    const held: DedustAsset | undefined = asset;
    asset = held !== undefined && assets?.includes(held) ? assets.find((other) => other !== held) : undefined;
  }
  if (asset === undefined) return unknownToken(pools.join());
  if (asset === null) return THE_COIN;
  const role = chain.roleOf(asset);
  return assetOf(role?.type === 'jetton' ? role.jetton : identifyJetton(asset, {}, chain.isTestnet), chain.isTestnet);
}

function decodeSwap({ deposit, slice }: Order, form: NonNullable<Intent['form']>, call: Call, chain: Chain): Intent {
  const steps = loadSteps(slice);
  const params = slice.loadRef().beginParse();
  const [deadline, receiver = call.from, referrer] = [params.loadUint(32), loadMaybeRaw(params), loadMaybeRaw(params)];
  const pools = steps.map(({ pool }) => pool);
  const asset = findWanted(offeredIn(call, deposit), pools, chain);
  const known = pools.map(chain.poolAt);
  const isForeign = form.isGenuine && known.some((pool) => pool && pool.protocol !== DEDUST);
  const terms = [
    ...(referrer ? [{ label: 'A referral fee goes to', address: referrer }] : []),
    ...(deadline ? [{ label: 'Valid until', value: formatDeadline(deadline) }] : []),
  ];
  return swapIntent(
    deposit,
    { asset, least: steps.at(-1)?.least, receiver },
    {
      form,
      terms,
      dangers: whichOf(isForeign && "The pool that this swap names is not one of DeDust's. What you pay may be lost."),
      cautions: whichOf(known.includes(undefined) && 'Tessera could not check the pools that this swap names.'),
    },
  );
}

function offeredIn({ jetton }: Call, { coins }: Deposit): DedustAsset {
  return coins === undefined && jetton ? jetton.master : null;
}

export const decodeDedust: Decoder = (call, chain) => {
  const swap = findOrder(call, 'swap');
  const order = swap ?? findOrder(call, 'provide');
  if (!order) return undefined;
  const { deposit, slice } = order;
  const isGenuine = isDedustVault(deposit.exchange, offeredIn(call, deposit), chain.isTestnet);
  const form = { protocol: DEDUST, isGenuine };
  if (swap) return decodeSwap(swap, form, call, chain);

  loadDedustAsset(slice.skip(1));
  loadDedustAsset(slice);
  // The coin's vault has its limits in a reference, and a jetton's in line.
  const limits = deposit.coins === undefined ? slice : slice.loadRef().beginParse();
  return liquidityIntent(deposit, { least: limits.loadCoins(), receiver: call.from }, { form });
};

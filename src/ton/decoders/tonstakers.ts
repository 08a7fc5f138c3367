// Liquid staking: coins for the pool's token, and back.
import { STAKED_COIN } from '../known-tokens.ts';
import { THE_COIN } from '../movements.ts';
import { isTonstakersPool, TONSTAKERS } from '../protocols/tonstakers.ts';
import { identifyJetton } from '../tokens.ts';
import { after, type Call, type Chain, type Decoder, type Intent, whichOf } from './decoder.ts';

const STAKE = 0x47d54391;
/** The pool keeps one coin of a deposit for fees, and returns what is left of it. */
const STAKE_FEE = 1_000_000_000n;

/** By the two flags of a burn: wait for the round's end, and fill or kill. The pool refuses both at once. */
const PAYOUT_TIMES = [
  'Now if the pool has the coins, or else when its round ends',
  'Now, or not at all',
  'When the round ends',
];

function decodeStake({ to, from, cell, value }: Call, { isTestnet }: Chain): Intent | undefined {
  if (!after(cell, STAKE)?.skip(64) || value <= STAKE_FEE) return undefined;
  const isGenuine = isTonstakersPool(to, isTestnet);
  const asset =
    isGenuine && !isTestnet
      ? ({ type: 'jetton', jetton: identifyJetton(STAKED_COIN, {}, false) } as const)
      : ({ type: 'unknown', id: to, name: "The pool's token" } as const);
  const form = { protocol: TONSTAKERS, isGenuine };
  return { verb: 'Stake', form, coins: value - STAKE_FEE, returns: [{ asset, receiver: from }] };
}

function decodeUnstake({ from, order, jetton }: Call, { isTestnet }: Chain): Intent | undefined {
  if (order?.body.type !== 'burn' || isTestnet || jetton?.master !== STAKED_COIN) return undefined;
  const flags = order.body.customPayload;
  const time = flags && flags.bits.length >= 2 ? PAYOUT_TIMES[flags.beginParse().loadUint(2)] : undefined;
  return {
    verb: 'Unstake',
    form: { protocol: TONSTAKERS, isGenuine: true },
    returns: [{ asset: THE_COIN, receiver: from }],
    terms: time ? [{ label: 'Paid', value: time }] : [],
    cautions: whichOf(!time && 'The pool refuses a request of this form. You would pay the fees for nothing.'),
  };
}

export const decodeTonstakers: Decoder = (call, chain) => decodeStake(call, chain) ?? decodeUnstake(call, chain);

// STON.fi's second routers: swaps, through one pool or several, and deposits.
import type { Cell, Slice } from '@ton/core';
import { isStonfiRouter, STONFI } from '../protocols/stonfi.ts';
import {
  after,
  type Call,
  type Chain,
  type Decoder,
  formatDeadline,
  type Intent,
  loadMaybeRaw,
  loadRaw,
  strangers,
  type Term,
  whichOf,
} from './decoder.ts';
import {
  assetIn,
  type Deposit,
  FURTHER_ORDER,
  findJettonDeposit,
  liquidityIntent,
  refundTerms,
  swapIntent,
  unknownToken,
} from './exchange.ts';

const OPCODES = { coins: 0x01f3835d, swap: 0x6664de2a, crossSwap: 0x69cf1a5b, provide: 0x37c096df };

/** The start of every order. */
interface Head {
  /** The router's wallet of the other token. */
  wallet: string;
  refundTo: string;
  excessTo: string;
  deadline: bigint;
}

interface Hop extends Head {
  router: string | undefined;
  least: bigint;
  receiver: string;
  gas: bigint;
  next?: Cell;
  referral?: { address: string; basisPoints: number };
}

/** Coins go to the router's own wallet of the proxy coin, which passes the order on to its owner. */
function findCoinDeposit({ to, cell, value }: Call, chain: Chain): (Deposit & { refundTo?: string }) | undefined {
  const slice = after(cell, OPCODES.coins)?.skip(64);
  if (!slice) return undefined;
  const [coins, refundTo, order] = [slice.loadCoins(), loadMaybeRaw(slice), slice.loadMaybeRef()];
  const role = chain.roleOf(to);
  const isProxy = role?.type === 'jettonWallet' && assetIn(to, undefined, chain)?.type === 'ton';
  if (!order || coins > value) return undefined;
  return { exchange: isProxy ? role.owner : undefined, order, coins, gas: value - coins, refundTo };
}

function loadHead(slice: Slice): Head {
  return {
    wallet: loadRaw(slice),
    refundTo: loadRaw(slice),
    excessTo: loadRaw(slice),
    deadline: slice.loadUintBig(64),
  };
}

/** A hop that names no receiver pays `caller`, which after a change of router is the router before. */
function loadHop(slice: Slice, router: string | undefined, caller: string): Hop {
  const head = loadHead(slice);
  const rest = slice.loadRef().beginParse();
  const [least, receiver = caller, gas, next] = [
    rest.loadCoins(),
    loadMaybeRaw(rest),
    rest.loadCoins(),
    rest.loadMaybeRef(),
  ];
  rest.loadCoins();
  rest.loadMaybeRef();
  const [basisPoints, address] = [rest.loadUint(16), loadMaybeRaw(rest)];
  const referral = address && basisPoints > 0 ? { address, basisPoints } : undefined;
  return { ...head, router, least, receiver, gas, next: next ?? undefined, referral };
}

/** A route goes on inside one router, or through a transfer to another. Only a known router can be followed. */
function loadRoute(slice: Slice, router: string | undefined, caller: string, chain: Chain): Hop[] {
  const hop = loadHop(slice, router, caller);
  const within = after(hop.next, OPCODES.crossSwap);
  if (within) return [hop, ...loadRoute(within, router, caller, chain)];
  const beyond = hop.gas > 0n && isStonfiRouter(hop.receiver, chain.isTestnet) && after(hop.next, OPCODES.swap);
  return beyond ? [hop, ...loadRoute(beyond, hop.receiver, router ?? hop.receiver, chain)] : [hop];
}

function headTerms(heads: Head[], coinRefundTo: string | undefined, from: string): Term[] {
  const deadline = Math.min(...heads.map((head) => Number(head.deadline)));
  const danger = 'What is left of the attached coins goes to an address that is not yours.';
  return [
    ...refundTerms([coinRefundTo, ...heads.map(({ refundTo }) => refundTo)], from),
    ...strangers(
      'Unspent fees go to',
      danger,
      heads.map(({ excessTo }) => excessTo),
      from,
    ),
    { label: 'Valid until', value: formatDeadline(deadline) },
  ];
}

function routeTerms(route: Hop[], from: string): Term[] {
  // A router that runs short of gas halfway pays that hop's receiver.
  const halfway = route.slice(0, -1).filter(({ receiver }, index) => receiver !== route[index + 1]?.router);
  const referrals = route.flatMap(({ referral }) =>
    referral ? { label: `A referral fee of ${referral.basisPoints / 100}% goes to`, address: referral.address } : [],
  );
  return [
    ...refundTerms(
      halfway.map(({ receiver }) => receiver),
      from,
    ),
    ...referrals,
  ];
}

export const decodeStonfiV2: Decoder = (call, chain): Intent | undefined => {
  const coinDeposit = findCoinDeposit(call, chain);
  const deposit = coinDeposit ?? findJettonDeposit(call);
  if (!deposit) return undefined;
  const { exchange, order } = deposit;
  const form = { protocol: STONFI, isGenuine: exchange !== undefined && isStonfiRouter(exchange, chain.isTestnet) };

  const provide = after(order, OPCODES.provide);
  if (provide) {
    const terms = headTerms([loadHead(provide)], coinDeposit?.refundTo, call.from);
    const rest = provide.loadRef().beginParse();
    const shares = { least: rest.loadCoins(), receiver: loadRaw(rest) };
    rest.skip(1).loadCoins();
    return liquidityIntent(deposit, shares, { form, terms, cautions: whichOf(rest.loadBit() && FURTHER_ORDER) });
  }

  const swap = after(order, OPCODES.swap, OPCODES.crossSwap);
  const route = swap ? loadRoute(swap, exchange, call.from, chain) : [];
  const last = route.at(-1);
  if (!last) return undefined;
  const asset = assetIn(last.wallet, last.router, chain) ?? unknownToken(last.wallet);
  const terms = [...routeTerms(route, call.from), ...headTerms(route, coinDeposit?.refundTo, call.from)];
  const cautions = whichOf(last.next && last.receiver !== call.from && FURTHER_ORDER);
  return swapIntent(deposit, { asset, least: last.least, receiver: last.receiver }, { form, terms, cautions });
};

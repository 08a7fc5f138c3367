// What the exchanges' decoders share.
import type { Cell } from '@ton/core';
import { assetOf, type TonAsset } from '../movements.ts';
import { type Call, type Chain, type Intent, type Return, strangers, type Term, whichOf } from './decoder.ts';

/** An order for an exchange, and what comes with it. */
export interface Deposit {
  /** The contract that gets the order. It may be unknown if that is the owner of the message's destination. */
  exchange: string | undefined;
  order: Cell;
  /** Set if coins are offered, and not the sender's jetton. */
  coins?: bigint;
  /** What reaches the exchange to pay for its work. */
  gas: bigint;
}

/** 0.01 coins: less than any exchange needs to act on a token, or even to send it back. */
const LEAST_GAS = 10_000_000n;

/** A transfer of the sender's own jetton. Exchanges read the order from the reference, whatever is written in line. */
export function findJettonDeposit({ order, jetton }: Call): (Deposit & { exchange: string }) | undefined {
  if (!jetton || order?.body.type !== 'jetton' || !order.isPayloadInRef || !order.body.forwardPayload) return undefined;
  return { exchange: order.body.recipient, order: order.body.forwardPayload, gas: order.body.forwardAmount };
}

export function unknownToken(id: string): Return['asset'] {
  return { type: 'unknown', id, name: 'an unknown token' };
}

/** The asset that an exchange keeps in one of its jetton wallets. */
export function assetIn(wallet: string, exchange: string | undefined, chain: Chain): TonAsset | undefined {
  const role = chain.roleOf(wallet);
  if (role?.type !== 'jettonWallet' || !role.jetton || (exchange && role.owner !== exchange)) return undefined;
  return assetOf(role.jetton, chain.isTestnet);
}

export function refundTerms(addresses: (string | undefined)[], from: string): Term[] {
  const danger = 'If this fails, what you pay goes to an address that is not yours. A site can make it fail.';
  return strangers('If it fails, the refund goes to', danger, addresses, from);
}

function gasDangers({ gas }: Deposit): string[] {
  return whichOf(
    gas < LEAST_GAS &&
      'This gives the exchange too little for its fees. It would keep what you pay, and send nothing back.',
  );
}

export function swapIntent(
  deposit: Deposit,
  proceeds: Return,
  more: Pick<Intent, 'form' | 'terms' | 'dangers' | 'cautions'>,
): Intent {
  const anyPrice = (proceeds.least ?? 0n) <= 1n && 'This swap sets no minimum: it accepts any price, however bad.';
  return {
    ...more,
    verb: 'Swap',
    coins: deposit.coins,
    returns: [proceeds],
    dangers: [...gasDangers(deposit), ...(more.dangers ?? [])],
    cautions: [...whichOf(anyPrice), ...(more.cautions ?? [])],
  };
}

export function liquidityIntent(
  deposit: Deposit,
  { least, receiver }: { least: bigint; receiver: string },
  more: Pick<Intent, 'form' | 'terms' | 'cautions'>,
): Intent {
  const asset = { type: 'unknown', id: 'shares', name: "the pool's token" } as const;
  const returns = [{ asset, least, receiver, isJoint: true }];
  return { ...more, verb: 'Add liquidity', coins: deposit.coins, returns, dangers: gasDangers(deposit) };
}

export const FURTHER_ORDER = 'What comes back carries a further order, which Tessera cannot read.';

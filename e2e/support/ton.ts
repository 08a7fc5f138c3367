// What the TON specs share.
import { randomBytes } from 'node:crypto';
import { Address, toNano } from '@ton/core';
import type { TonNode } from '../devnet/ton/node.ts';
import type { Calls } from './calls.ts';

export const friendly = (raw: string, bounceable = false): string =>
  Address.parse(raw).toString({ testOnly: true, bounceable });

export const newAddress = (): string => friendly(`0:${randomBytes(32).toString('hex')}`);

/** Another address that starts with the same characters, as a forger would grind one. */
export function lookAlikeOf(address: string): string {
  const hash = Buffer.from(Address.parse(address).hash);
  hash[16] ^= 0xff;
  return friendly(`0:${hash.toString('hex')}`);
}

/** Selects the public testnet's entry, pointed at the local node. It has an explorer, no faucet, and no key unless given. */
export async function usePublicTestnet(wallet: Calls, ton: TonNode, apiKey?: string): Promise<void> {
  const network = { id: 'ton-testnet', chain: 'ton', name: 'Testnet', urls: [ton.url], isTestnet: true, apiKey };
  await wallet.call('networks.save', { network });
  await wallet.call('networks.select', { id: network.id });
}

/** The TON account in use, given that many coins. */
export async function openTonAccount(wallet: Calls, ton: TonNode, coins?: string) {
  const home = await wallet.home();
  const scope = { accountId: home.ton.id, networkId: home.networks.ton.id };
  const { address, raw } = await wallet.call('ton.account', scope);
  if (coins) await ton.fund(raw, toNano(coins));
  const ask = (form) => wallet.call('ton.send', { ...scope, ...form });
  const start = async (form) => (await wallet.confirm(await ask(form))).activityId;
  return {
    scope,
    address,
    raw,
    /** Each takes the fields of the send form: up to the review, up to the outbox, and up to the outcome. */
    ask,
    start,
    send: async (form) => wallet.settled(await start(form)),
  };
}

import { PROXY_COINS } from './known-tokens.ts';
import type { Jetton } from './tokens.ts';

export type TonAsset =
  { type: 'ton' } | { type: 'jetton'; jetton: Jetton } | { type: 'nft'; address: string; name: string };

/** An amount in base units that enters the account or, if negative, leaves it. */
export interface Movement {
  asset: TonAsset;
  amount: string;
}

export const THE_COIN: TonAsset = { type: 'ton' };

export function assetOf(jetton: Jetton, isTestnet: boolean): TonAsset {
  return !isTestnet && PROXY_COINS.includes(jetton.master) ? THE_COIN : { type: 'jetton', jetton };
}

/** A jetton's master or an NFT's address. The coin's is empty. */
export function idOf(asset: TonAsset): string {
  return asset.type === 'jetton' ? asset.jetton.master : asset.type === 'nft' ? asset.address : '';
}

export function reverse({ asset, amount }: Movement): Movement {
  return { asset, amount: String(-BigInt(amount)) };
}

/** One movement for each asset whose amounts do not cancel out, in the order of first mention. */
export function net(movements: Movement[]): Movement[] {
  const totals = new Map<string, { asset: TonAsset; total: bigint }>();
  for (const { asset, amount } of movements) {
    const known = totals.get(idOf(asset)) ?? { asset, total: 0n };
    totals.set(idOf(asset), { ...known, total: known.total + BigInt(amount) });
  }
  return [...totals.values()].flatMap(({ asset, total }) => (total === 0n ? [] : [{ asset, amount: String(total) }]));
}

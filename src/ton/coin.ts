import { formatAmount } from '../common/amounts.ts';

/** The network's own coin. It was Toncoin until June 2026; the network is still TON. */
export const COIN = { name: 'Gram', symbol: 'GRAM', decimals: 9 } as const;

/** Amounts are written in at most 15 bytes. */
export const MAX_AMOUNT = 2n ** 120n - 1n;

export function formatCoins(nano: bigint | string): string {
  return `${formatAmount(BigInt(nano), COIN.decimals)} ${COIN.symbol}`;
}

import { formatAmount } from '../common/amounts.ts';

/** The network's own coin. Some wallets now call it Gram, so the ticker is kept in this one place. */
export const COIN = { symbol: 'TON', decimals: 9 } as const;

/** Amounts are written in at most 15 bytes. */
export const MAX_AMOUNT = 2n ** 120n - 1n;

export function formatCoins(nano: bigint | string): string {
  return `${formatAmount(BigInt(nano), COIN.decimals)} ${COIN.symbol}`;
}

// How amounts of the coin and of tokens are written for the user.
import { formatAmount } from '../../common/amounts.ts';
import { formatCoins } from '../../ton/coin.ts';
import type { Jetton } from '../../ton/tokens.ts';
import type { Movement } from '../../ton/toncenter/actions.ts';

export function formatJettons(amount: bigint | string, { decimals, symbol }: Jetton): string {
  return `${formatAmount(BigInt(amount), decimals ?? 0)} ${decimals === undefined ? 'base units of ' : ''}${symbol}`;
}

/** Anyone can choose a symbol, so away from a badge it never stands alone. */
export function formatMarkedJettons(amount: bigint | string, jetton: Jetton): string {
  return `${formatJettons(amount, jetton)}${jetton.trust === 'known' ? '' : ' (unverified)'}`;
}

export function formatMovement({ asset, amount }: Movement): string {
  const isGain = BigInt(amount) > 0n;
  if (asset.type === 'nft') return `${isGain ? '+' : '−'}NFT ${asset.name}`;
  return (isGain ? '+' : '') + (asset.type === 'ton' ? formatCoins(amount) : formatMarkedJettons(amount, asset.jetton));
}

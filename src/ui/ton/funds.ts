import type { TonFunds } from '../../messages/ton.ts';
import { formatCoins } from '../../ton/coin.ts';

/** An account that the node has not answered for is never written as empty. */
export function describeFunds(funds: TonFunds | undefined, hasFailed: boolean): string {
  if (!funds) return hasFailed ? 'Could not check' : 'Checking…';
  return `${formatCoins(funds.balance)}${funds.hasTokens ? ' and tokens' : ''}`;
}

export function hasFunds(funds: TonFunds | undefined): boolean {
  return funds !== undefined && (funds.balance !== '0' || funds.hasTokens);
}

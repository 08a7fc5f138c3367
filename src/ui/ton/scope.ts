import type { TonScope } from '../../messages/ton.ts';
import type { Home } from '../../messages/wallet.ts';

export function scopeOf({ ton, networks }: Home): TonScope {
  return { accountId: ton.id, networkId: networks.ton.id };
}

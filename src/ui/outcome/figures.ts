import { formatUnits } from '../../common/amounts.ts';
import type { Asset } from '../../messages/outcomes.ts';

export function formatFigure(asset: Asset, amount: string): string {
  return formatUnits(BigInt(amount), asset);
}

export function formatSigned(asset: Asset, amount: string): string {
  return (BigInt(amount) > 0n ? '+' : '') + formatFigure(asset, amount);
}

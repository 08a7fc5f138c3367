import { formatUnits } from '../../common/amounts.ts';
import type { Asset, Change } from '../../messages/outcomes.ts';

export const isLoss = ({ amount = '0' }: Change): boolean => BigInt(amount) < 0n;

export function formatFigure(asset: Asset, amount: string): string {
  return formatUnits(BigInt(amount), asset);
}

export function formatSigned(asset: Asset, amount: string): string {
  return (BigInt(amount) > 0n ? '+' : '') + formatFigure(asset, amount);
}

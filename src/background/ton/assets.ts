// TON's assets in the shape that screens draw.
import { formatUnits } from '../../common/amounts.ts';
import type { Asset, Change } from '../../messages/outcomes.ts';
import { NFT_PREFIX } from '../../messages/ton-ids.ts';
import { COIN } from '../../ton/coin.ts';
import type { Return } from '../../ton/decoders/decoder.ts';
import type { Movement } from '../../ton/movements.ts';

export function toAsset(asset: Return['asset']): Asset {
  const chain = 'ton';
  if (asset.type === 'ton') return { chain, id: '', ...COIN, trust: 'known' };
  if (asset.type === 'unknown')
    return { chain, id: `unknown:${asset.id}`, name: 'Not identified', symbol: asset.name, trust: 'unidentified' };
  if (asset.type === 'nft') {
    const { address, name } = asset;
    return { chain, id: NFT_PREFIX + address, name, symbol: 'NFT', decimals: 0, trust: 'unknown', isCollectible: true };
  }
  const { master, ...jetton } = asset.jetton;
  return { chain, id: master, ...jetton };
}

export function toChange({ asset, amount }: Movement, basis: Change['basis'] = 'exact'): Change {
  return { asset: toAsset(asset), amount, basis };
}

/** For running text, where no badge can mark a symbol that anyone could have chosen. */
export function formatMovement({ asset: named, amount }: Movement): string {
  const asset = toAsset(named);
  return formatUnits(BigInt(amount), asset) + (asset.trust === 'known' || asset.isCollectible ? '' : ' (unverified)');
}

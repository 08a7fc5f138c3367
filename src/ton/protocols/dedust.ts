// Which contracts are DeDust's own, on mainnet. Its factory deploys them all, so their addresses can be computed.

import { hex } from '@scure/base';
import { Address, type Builder, beginCell, Cell, contractAddress, type Slice } from '@ton/core';

export const DEDUST = 'DeDust';

/** A jetton's master, or `null` for the coin. */
export type DedustAsset = string | null;

const FACTORY = 'EQBfBWT7X2BHg9tXAxzhz2aKiNTU1tpt5NsiK0uSDW_YAJ67';
/** The code that each of its contracts starts with, as @dedust/sdk (Apache-2.0) gives it. */
const BLANK_CODE =
  'te6ccgEBBAEAlgABFP8A9KQT9LzyyAsBAgJwAwIACb8pMvg8APXeA6DprkP0gGBB2onai9qPHDK3AgFA4LEAIZGWCgOeLAP0BQDXnoGSA/YB2s/ay9rI4v/aIxx72omh9IGmDqJljgvlwgcIHgmmPgMEITZ1R/V0K+XoB6Z+AmGpph4CA6hD9ghDodo92qYgjCCLBAHKTdqHsdqD2+ID5f8=';
const TYPES = { vault: 1, pool: 2 };

export function loadDedustAsset(slice: Slice): DedustAsset {
  const tag = slice.loadUint(4);
  if (tag > 1) throw new RangeError('An asset of another kind');
  return tag === 0 ? null : `${slice.loadInt(8)}:${hex.encode(slice.loadBuffer(32))}`;
}

function addressOf(head: (data: Builder) => Builder, assets: DedustAsset[]): string {
  const data = head(beginCell().storeAddress(Address.parse(FACTORY)));
  for (const asset of assets) {
    const master = asset && Address.parseRaw(asset);
    if (master) data.storeUint(1, 4).storeInt(master.workChain, 8).storeBuffer(master.hash);
    else data.storeUint(0, 4);
  }
  return contractAddress(0, { code: Cell.fromBase64(BLANK_CODE), data: data.endCell() }).toRawString();
}

export function isDedustVault(raw: string, asset: DedustAsset, isTestnet: boolean): boolean {
  return !isTestnet && raw === addressOf((data) => data.storeUint(TYPES.vault, 8), [asset]);
}

/** A pair of assets can have a volatile pool and a stable one. */
export function isDedustPool(raw: string, assets: DedustAsset[], isTestnet: boolean): boolean {
  const poolOf = (isStable: boolean): string =>
    addressOf((data) => data.storeUint(TYPES.pool, 8).storeBit(isStable), assets);
  return !isTestnet && (raw === poolOf(false) || raw === poolOf(true));
}

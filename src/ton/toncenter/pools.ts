// Whether an address is an exchange's pool. A contract can say anything of itself, so each answer is checked.
import { DEDUST, type DedustAsset, isDedustPool, loadDedustAsset } from '../protocols/dedust.ts';
import { isStonfiRouter, STONFI, STONFI_V1_ROUTER } from '../protocols/stonfi.ts';
import type { Toncenter } from './client.ts';
import { addressCell, callGetter } from './getters.ts';

export interface Pool {
  /** Set only if the pool is known to be that exchange's own. */
  protocol?: string;
  /** What a pool in DeDust's form says that it trades. */
  assets?: DedustAsset[];
}

export async function fetchPool(node: Toncenter, address: string): Promise<Pool> {
  const assets = await callGetter(node, { address, method: 'get_assets' }, (stack) =>
    [0, 1].map((index) => loadDedustAsset(stack.slice(index))),
  );
  if (assets) return { assets, protocol: isDedustPool(address, assets, node.isTestnet) ? DEDUST : undefined };
  return !node.isTestnet && (await isStonfiPool(node, address)) ? { protocol: STONFI } : {};
}

/** The pool names its router and its two token wallets, and the router must name the pool for them. */
async function isStonfiPool(node: Toncenter, address: string): Promise<boolean> {
  const claim = await callGetter(node, { address, method: 'get_pool_data' }, (stack) => {
    const addressAt = (index: number): string => stack.slice(index).loadAddress().toRawString();
    try {
      return { router: addressAt(1), wallets: [addressAt(5), addressAt(6)] };
    } catch {
      return { router: STONFI_V1_ROUTER, wallets: [addressAt(2), addressAt(3)] };
    }
  });
  if (!claim || !isStonfiRouter(claim.router, node.isTestnet)) return false;
  const call = { address: claim.router, method: 'get_pool_address', input: claim.wallets.map(addressCell) };
  return address === (await callGetter(node, call, (stack) => stack.slice(0).loadAddress().toRawString()));
}

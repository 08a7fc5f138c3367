// A delivery follows its network as it is now set, so that mending an address or a key frees it.
import type { Delivery } from '../../uledger/delivery.ts';
import { connect } from '../../uledger/node.ts';
import { currentNetworks, listNetworks } from '../core/networks/networks.ts';

/**
 * The delivery on the network's new nodes, if it has new ones and they have the chain. A registration's signature is
 * good on any chain, so nothing goes to a node that has not named this one.
 */
export async function findMoved(delivery: Delivery, networkId: string): Promise<Delivery | undefined> {
  const { blockchainId, dialect, body, answer, answeredAt } = delivery;
  const network = (await listNetworks()).find(({ id }) => id === networkId) ?? (await currentNetworks()).uledger;
  if (network.chain !== 'uledger' || network.dialect !== dialect) return undefined;
  if ((network.blockchainId ?? blockchainId) !== blockchainId) return undefined;
  const { urls, apiKey } = network;
  if (apiKey === delivery.apiKey && urls.toSorted().join() === delivery.urls.toSorted().join()) return undefined;
  const node = await connect(network, blockchainId).catch(() => undefined);
  return node && { urls: [...new Set([node.url, ...urls])], apiKey, blockchainId, dialect, body, answer, answeredAt };
}

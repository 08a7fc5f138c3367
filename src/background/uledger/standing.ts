import type { Standing } from '../../messages/uledger.ts';
import { askInTurn, type Endpoints, fetchRegistration } from '../../uledger/node.ts';
import { setting } from '../core/storage/database.ts';

/** One chain of one network, and the nodes that serve it. */
export interface Chain extends Endpoints {
  networkId: string;
  blockchainId: string;
}

/**
 * A node with no call for accounts answers just as it does for an unregistered one. So these are the accounts that
 * registered and that their node still did not know, as JSON of network, chain and address.
 */
const unlisted = setting<string[]>('uledgerUnlisted', []);

const keyOf = ({ networkId, blockchainId }: Chain, address: string): string =>
  JSON.stringify([networkId, blockchainId, address]);

export async function fetchStanding(chain: Chain, address: string): Promise<Standing> {
  const { blockchainId } = chain;
  const registration = await askInTurn(chain, (node) => fetchRegistration(node, blockchainId, address));
  const isRegistered = registration !== undefined || (await unlisted.read()).includes(keyOf(chain, address));
  return { blockchainId, isRegistered, registration };
}

export async function noteRegistered(chain: Chain, address: string): Promise<void> {
  const standing = await fetchStanding(chain, address).catch(() => undefined);
  if (standing?.isRegistered === false) await unlisted.update((keys) => [...keys, keyOf(chain, address)]);
}

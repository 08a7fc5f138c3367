// Nodes have no call that lists tokens or contracts, so the wallet keeps its own list. It is all on chain, and is
// stored in the clear because a send may finish while the wallet is locked.
import type { Known } from '../../messages/uledger.ts';
import { setting } from '../core/storage/database.ts';

/** Of what was only used. What the wallet made is kept for good: nothing else knows a token's decimals. */
const MAX_USED = 1000;

export type Scope = Pick<Known, 'walletId' | 'networkId' | 'blockchainId'>;

const known = setting<Known[]>('uledgerKnown', []);

/** What the scope leaves open matches anything. */
function isIn(entry: Known, scope: Partial<Known>): boolean {
  const names = ['walletId', 'networkId', 'blockchainId', 'kind', 'id'] as const;
  return names.every((name) => scope[name] === undefined || scope[name] === entry[name]);
}

export async function listKnown(scope: Partial<Scope>): Promise<Known[]> {
  return (await known.read()).filter((entry) => isIn(entry, scope));
}

export function remember(entry: Known): Promise<void> {
  return known.update((entries) => {
    const merged = { ...entries.find((each) => isIn(each, entry)), ...entry };
    let used = 0;
    return [merged, ...entries.filter((each) => !isIn(each, entry))].filter(({ isOwn }) => isOwn || ++used <= MAX_USED);
  });
}

export function forget(scope: Partial<Known>): Promise<void> {
  return known.update((entries) => entries.filter((entry) => !isIn(entry, scope)));
}

// A vault with its key at hand, and the way from it to what is stored.
import { WalletError } from '../../common/errors.ts';
import { KEYS_ITEM, RECORD_PREFIX } from './copies.ts';
import { nextRevision, seal, sealRecord, type Wrapping } from './format.ts';
import type { Keys, Records } from './parts.ts';
import { type Items, inEach, type Store } from './stores.ts';

export interface Vault {
  key: Uint8Array;
  wrapping: Wrapping;
  keys: Keys;
  /** Those that have been asked for. One that is not stored is here as undefined. */
  records: Records;
  /** Whether every stored record is in `records`. */
  isWhole: boolean;
  /** The highest of any item that has been read or written. */
  revision: number;
  /** The stores that are up to date. Only they are written to. */
  stores: Store[];
}

export interface Change {
  keys?: Keys;
  records: Records;
}

export async function sealChange(
  { key, wrapping }: Vault,
  { keys, records }: Change,
  revision: number,
): Promise<Items> {
  const items: Items = keys ? { [KEYS_ITEM]: await seal(keys, key, wrapping, revision) } : {};
  for (const [name, value] of Object.entries(records)) {
    if (value !== undefined) items[RECORD_PREFIX + name] = await sealRecord(name, value, key, revision);
  }
  return items;
}

/** A write counts once one store has committed it. If none does, this throws and the vault is as it was. */
export async function writeChange(vault: Vault, change: Change): Promise<void> {
  const revision = nextRevision(vault.revision);
  const items = await sealChange(vault, change, revision);
  vault.stores = await inEach(vault.stores, (store) => store.write(items));
  assertStored(vault.stores);
  Object.assign(vault, { revision, keys: change.keys ?? vault.keys, records: { ...vault.records, ...change.records } });
}

export function assertStored(stores: Store[]): void {
  if (stores.length > 0) return;
  const advice = 'Check that the disk is not full, restart the browser and try again.';
  throw new WalletError('failed', `The browser refused to store this, so nothing has changed. ${advice}`);
}

export function unreadable(): WalletError {
  return new WalletError('failed', 'The browser is not letting Tessera read its data. Restart it and try again.');
}

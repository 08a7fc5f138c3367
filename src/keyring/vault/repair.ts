// Opens the whole vault and leaves the same items in every store that answers. This is also the migration from format 1.
import {
  type Copy,
  FRESH_START_ITEM,
  isSame,
  isStoreMissing,
  itemsOf,
  KEYS_ITEM,
  keepIntact,
  RECORD_PREFIX,
  sealedIn,
  statusOf,
} from './copies.ts';
import { nextRevision, wrappingOf } from './format.ts';
import { type Merged, mergeCopies } from './merge.ts';
import type { OwnRecords } from './parts.ts';
import { type Items, inEach, type Store } from './stores.ts';

import { sealChange, type Vault } from './vault.ts';

/** Nothing, if the key opens no copy, or if a copy has a later password or format. Then nothing is written. */
export async function openAndRepair(key: Uint8Array, copies: Copy[]): Promise<Vault | undefined> {
  const held = itemsOf(copies);
  const merged = (await statusOf(held)) === 'newer' ? undefined : await mergeCopies(held, key);
  if (!merged || (await isSuperseded(merged.vault, held))) return undefined;

  // The store that does not answer may still have the record.
  const keepsUnread = merged.hasUnreadRecords && isStoreMissing(copies);
  if (merged.hasUnreadRecords && !keepsUnread) noteLoss(merged);
  const items = await sealWhatDiffers(merged);
  // A store that cannot be written must not keep the user from the copy that opens.
  if (items) merged.vault.stores = await storeEverywhere(copies, items, keepsUnread);
  return merged.vault;
}

async function isSuperseded({ wrapping }: Vault, held: Items[]): Promise<boolean> {
  const isLater = ({ since, kdf }: Vault['wrapping']): boolean =>
    since > wrapping.since && kdf.salt !== wrapping.kdf.salt;
  return (await keepIntact(sealedIn(held).filter((sealed) => isLater(wrappingOf(sealed))))).length > 0;
}

function noteLoss({ vault, current }: Merged): void {
  vault.records.preferences = { ...(vault.records as OwnRecords).preferences, hasLostRecords: true };
  delete current[`${RECORD_PREFIX}preferences`];
}

/** All the items of the vault. Nothing, unless those that are new open again as what they were made from. */
async function sealWhatDiffers({ vault, current }: Merged): Promise<Items | undefined> {
  const keys = KEYS_ITEM in current ? undefined : vault.keys;
  const records = Object.entries(vault.records).filter(([name]) => !(RECORD_PREFIX + name in current));
  if (!keys && records.length === 0) return current;
  vault.revision = nextRevision(vault.revision);
  const items = {
    ...current,
    ...(await sealChange(vault, { keys, records: Object.fromEntries(records) }, vault.revision)),
  };
  const again = (await mergeCopies([items], vault.key))?.vault;
  return isSame([again?.keys, again?.records], [vault.keys, vault.records]) ? items : undefined;
}

/** Each store gets what it lacks in one write. Gives those that hold `items` afterwards. */
export async function storeEverywhere(copies: Copy[], items: Items, keepsOthers = false): Promise<Store[]> {
  const written = await inEach(copies, async ({ store, items: held }) => {
    const lacking = Object.entries(items).filter(([name, item]) => !isSame(item, held[name]));
    const unwanted = keepsOthers ? [] : Object.keys(held).filter((name) => isVaultItem(name) && !(name in items));
    if (lacking.length + unwanted.length > 0) await store.write(Object.fromEntries(lacking), unwanted);
  });
  return written.map(({ store }) => store);
}

const isVaultItem = (name: string): boolean => name === FRESH_START_ITEM || name.startsWith(RECORD_PREFIX);

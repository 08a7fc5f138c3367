// Reading and changing the wallets and preferences. Only the parts that a change touches are written.
import { announceChange } from '../../messages/changes.ts';
import type { ClosedStatus } from '../../messages/wallet.ts';
import { isSame, isStoreMissing, itemsOf, statusOf } from './copies.ts';
import { findOpenVault, inTurn, isKeptOpen, readFirstItems, requireOpenVault, retryMissingStore } from './open.ts';
import {
  type Contents,
  idsIn,
  joinContents,
  joinWallets,
  type Keys,
  type Labels,
  type OwnRecords,
  type Preferences,
  type StoredWallet,
  splitWallets,
} from './parts.ts';
import { type Change, type Vault, writeChange } from './vault.ts';

/** What is wrong with the vault's storage. */
export interface Health {
  isStoreMissing: boolean;
  hasLostRecords?: boolean;
}

/** Joining takes as long as there are wallets, and every call reads them. */
const joined = new WeakMap<Keys, { labels: Labels | undefined; wallets: StoredWallet[] }>();

export function contentsOf({ keys, records }: Vault): Readonly<Contents> {
  const { labels, preferences } = records as OwnRecords;
  let known = joined.get(keys);
  if (!known || known.labels !== labels) {
    known = { labels, wallets: joinWallets(keys.wallets, labels) };
    joined.set(keys, known);
  }
  return joinContents(known.wallets, preferences);
}

export function readContents(): Promise<Readonly<Contents>> {
  return inTurn(async () => contentsOf(await requireOpenVault()));
}

export function readContentsOrStatus(): Promise<{ found: Readonly<Contents> | ClosedStatus; health: Health }> {
  return inTurn(async () => {
    // A waking worker needs the copies whatever the session says, so it reads both at once.
    const reading = isKeptOpen() ? undefined : readFirstItems();
    const vault = await findOpenVault(reading);
    if (!vault) {
      const copies = await (reading ?? readFirstItems());
      return { found: await statusOf(itemsOf(copies)), health: { isStoreMissing: isStoreMissing(copies) } };
    }
    await retryMissingStore(vault);
    const { hasLostRecords } = (vault.records as OwnRecords).preferences ?? {};
    return { found: contentsOf(vault), health: { isStoreMissing: isStoreMissing(vault.stores), hasLostRecords } };
  });
}

/** The one way to write to an open vault. If `makeChange` throws, or no store takes it, the vault stays as it was. */
export function changeVault(makeChange: (vault: Vault) => Change | Promise<Change>): Promise<void> {
  return inTurn(async () => {
    const vault = await retryMissingStore(await requireOpenVault());
    const change = await makeChange(vault);
    if (!change.keys && Object.keys(change.records).length === 0) return;
    await writeChange(vault, change);
    announceChange();
  });
}

/** `edit` changes a copy. */
export async function updateContents<Result>(edit: (contents: Contents) => Result): Promise<Result> {
  let result: Result | undefined;
  await changeVault((vault) => {
    const contents = structuredClone(contentsOf(vault));
    result = edit(contents);
    return changeTo(contents, vault);
  });
  return result as Result;
}

/** Unlike `updateContents`, it takes no longer with many wallets. */
export function updatePreferences(change: (contents: Readonly<Contents>) => Preferences): Promise<void> {
  return changeVault((vault) => {
    const preferences = { ...(vault.records as OwnRecords).preferences, ...change(contentsOf(vault)) };
    return { records: { preferences } };
  });
}

export function changeTo({ wallets: all, ...chosen }: Contents, { keys, records }: Vault): Change {
  // Through JSON, so that a field set to undefined is no change.
  const { wallets, labels }: ReturnType<typeof splitWallets> = JSON.parse(JSON.stringify(splitWallets(all)));
  const own = { labels, preferences: { ...(records as OwnRecords).preferences, ...chosen } };
  const held = new Set(idsIn(wallets));
  const removedIds = [...keys.removedIds, ...idsIn(keys.wallets)].filter((id) => !held.has(id));
  return {
    keys: isSame(wallets, keys.wallets) ? undefined : { ...keys, wallets, removedIds },
    records: Object.fromEntries(Object.entries(own).filter(([name, value]) => !isSame(value, records[name]))),
  };
}

// Makes one vault of copies that differ, are damaged or are of format 1. It touches no store.
import { base64 } from '@scure/base';
import { distinct, isSame, KEYS_ITEM, RECORD_PREFIX, sealedIn } from './copies.ts';
import { parseRecord, type Sealed, seemsIntact, unseal, unsealRecord, wrappingOf } from './format.ts';
import {
  addAccounts,
  type Keys,
  type Labels,
  type Records,
  splitVault,
  type WalletKeys,
  type WholeVault,
} from './parts.ts';
import type { Items } from './stores.ts';
import type { Vault } from './vault.ts';

interface Version<Value> {
  revision: number;
  value: Value;
  /** As it is stored, if it can stay so. */
  item?: unknown;
}

interface OpenCopy extends Version<Keys> {
  sealed: Sealed;
  /** Format 1 kept them with the keys. */
  records: Records;
}

export interface Merged {
  vault: Vault;
  /** The stored items that still hold what the vault does. */
  current: Items;
  /** A record is there, and no copy of it opens. */
  hasUnreadRecords: boolean;
}

const latestFirst = <Each extends { revision: number }>(all: Each[]): Each[] =>
  all.toSorted((one, other) => other.revision - one.revision);

/** Nothing, if the key opens the keys of no copy. */
export async function mergeCopies(copies: Items[], key: Uint8Array): Promise<Merged | undefined> {
  const sealed = latestFirst(distinct(sealedIn(copies)));
  const [own] = await openEach([...sealed, ...crossed(sealed)], [key]);
  if (!own) return undefined;
  const masterKeys = [key, ...own.value.formerKeys.map(base64.decode)];
  // Format 1 did not note what was removed, so of two such copies the later one is the whole truth.
  const rivals = sealed.filter((each) => each !== own.sealed && Math.max(each.format, own.sealed.format) > 1);
  const opened = latestFirst([own, ...(await openEach(rivals, masterKeys))]);
  const keys = opened.map(({ value }) => value).reduce(uniteKeys);

  const current: Items = own.item && isSame(keys, own.value) ? { [KEYS_ITEM]: own.item } : {};
  const records: Records = {};
  let revision = Math.max(...opened.map((copy) => copy.revision));
  for (const name of new Set([...copies.flatMap(recordsIn), ...opened.flatMap((copy) => Object.keys(copy.records))])) {
    const versions = await versionsOf(name, copies, opened, masterKeys);
    const [latest] = versions;
    if (!latest) continue;
    revision = Math.max(revision, latest.revision);
    records[name] = name === 'labels' ? uniteLabels(keys, versions) : latest.value;
    if (latest.item && isSame(records[name], latest.value)) current[RECORD_PREFIX + name] = latest.item;
  }

  // What a store still holds of an erased vault does not open either, and is no loss.
  const isOurs = (items: Items): boolean => sealedIn([items]).every(({ kdf }) => kdf.salt === own.sealed.kdf.salt);
  const hasUnreadRecords = copies.filter(isOurs).some((items) => recordsIn(items).some((name) => !(name in records)));
  const vault = { key, wrapping: wrappingOf(own.sealed), keys, records, isWhole: true, revision, stores: [] };
  return { vault, current, hasUnreadRecords };
}

/** Where one copy's header is damaged and the other's data, the halves that are left make a whole. */
function crossed([one, other]: Sealed[]): Sealed[] {
  return one && other
    ? [
        { ...one, data: other.data },
        { ...other, data: one.data },
      ]
    : [];
}

async function openEach(all: Sealed[], masterKeys: Uint8Array[]): Promise<OpenCopy[]> {
  const opened: OpenCopy[] = [];
  for (const sealed of all) {
    for (const [index, key] of masterKeys.entries()) {
      const plain = await unseal(sealed, key);
      if (!plain) continue;
      const { keys, records } = sealed.format === 1 ? splitVault(plain as WholeVault) : { keys: plain, records: {} };
      const isCurrent = sealed.format > 1 && index === 0 && (await seemsIntact(sealed));
      opened.push({
        sealed,
        revision: sealed.revision,
        value: keys as Keys,
        records,
        item: isCurrent ? sealed : undefined,
      });
    }
  }
  return opened;
}

/** No key is lost: whatever the earlier copy has is kept, unless the user removed it. */
function uniteKeys(later: Keys, earlier: Keys): Keys {
  const removed = new Set(later.removedIds);
  const wallets = new Map(later.wallets.map((wallet) => [wallet.id, wallet]));
  for (const wallet of earlier.wallets.filter(({ id }) => !removed.has(id))) {
    wallets.set(wallet.id, uniteAccounts(wallets.get(wallet.id) ?? wallet, wallet, removed));
  }
  return {
    ...later,
    wallets: [...wallets.values()],
    formerKeys: [...new Set([...later.formerKeys, ...earlier.formerKeys])],
  };
}

function uniteAccounts(later: WalletKeys, earlier: WalletKeys, removed: Set<string>): WalletKeys {
  const united = structuredClone(later);
  addAccounts(united, { ...earlier, accounts: earlier.accounts.filter(({ id }) => !removed.has(id)) });
  return united;
}

function uniteLabels({ wallets }: Keys, versions: Version<unknown>[]): Labels {
  const all: Labels = Object.assign({}, ...versions.map(({ value }) => value).reverse());
  return Object.fromEntries(wallets.flatMap(({ id }) => (all[id] ? [[id, all[id]]] : [])));
}

function recordsIn(items: Items): string[] {
  return Object.keys(items).flatMap((name) => (name.startsWith(RECORD_PREFIX) ? name.slice(RECORD_PREFIX.length) : []));
}

async function versionsOf(
  name: string,
  copies: Items[],
  opened: OpenCopy[],
  masterKeys: Uint8Array[],
): Promise<Version<unknown>[]> {
  const versions: Version<unknown>[] = opened.map(({ revision, records }) => ({ revision, value: records[name] }));
  for (const item of distinct(copies.flatMap((items) => parseRecord(items[RECORD_PREFIX + name]) ?? []))) {
    for (const [index, key] of masterKeys.entries()) {
      const value = await unsealRecord(name, item, key);
      versions.push({ revision: item.revision, value, item: index === 0 ? item : undefined });
      if (value !== undefined) break;
    }
  }
  return latestFirst(versions.filter(({ value }) => value !== undefined));
}

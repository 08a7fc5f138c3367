// The open vault. Every use of a key or a record starts here, so this is the one guard of the lock.
import { WalletError } from '../../common/errors.ts';
import { createQueue } from '../../common/queue.ts';
import {
  type Copy,
  distinct,
  FRESH_START_ITEM,
  isStoreMissing,
  itemsOf,
  KEYS_ITEM,
  RECORD_PREFIX,
  readCopies,
  readHeads,
} from './copies.ts';
import { FORMAT, parseRecord, parseSealed, unseal, unsealRecord, wrappingOf } from './format.ts';
import { type Keys, OWN_RECORDS, type Records } from './parts.ts';
import { endSession, readSessionKey } from './session.ts';
import { unreadable, type Vault } from './vault.ts';

/** Whatever touches the stored vault or the session takes its turn here, so that no change is lost to another. */
export const inTurn = createQueue();

let opened: Vault | undefined;

export function keepOpen(vault: Vault | undefined): void {
  opened = vault;
}

/** All that a waking worker needs. Any other record is read when it is asked for. */
export function readFirstItems(): Promise<Copy[]> {
  return readCopies([KEYS_ITEM, FRESH_START_ITEM, ...OWN_RECORDS.map((name) => RECORD_PREFIX + name)]);
}

export const isKeptOpen = (): boolean => opened !== undefined;

/** The open vault, or nothing when locked. Call it, and all below, in turn. */
export async function findOpenVault(reading?: Promise<Copy[]>): Promise<Vault | undefined> {
  const key = await readSessionKey();
  opened = key && (opened ?? (await openIfAlike(await (reading ?? readFirstItems()), key)) ?? (await openWhole(key)));
  if (key && !opened) await endSession();
  return opened;
}

export async function requireOpenVault(): Promise<Vault> {
  const vault = await findOpenVault();
  if (!vault) throw new WalletError('locked', 'Tessera is locked. Unlock it and try again.');
  return vault;
}

/** Brings a store back into use once it answers again. */
export async function retryMissingStore(vault: Vault): Promise<Vault> {
  if (isStoreMissing(vault.stores) && (await readHeads()).length > vault.stores.length) await reload(vault);
  return vault;
}

/** Puts those records in `vault.records`. Without names, all that there are. */
export async function loadRecords(vault: Vault, names?: string[]): Promise<void> {
  const wanted = names?.filter((name) => !(name in vault.records));
  if (vault.isWhole || wanted?.length === 0) return;
  if (wanted) {
    const copies = await readCopies(wanted.map((name) => RECORD_PREFIX + name));
    const isEachHere = vault.stores.every((store) => copies.some((copy) => copy.store === store));
    const records = isEachHere && (await openRecordsIfAlike(copies, wanted, vault));
    if (records) return void Object.assign(vault.records, records);
  }
  if (!(await reload(vault))) throw unreadable();
}

async function reload(vault: Vault): Promise<boolean> {
  const whole = await openWhole(vault.key);
  Object.assign(vault, whole);
  return whole !== undefined;
}

/** A waking worker seldom needs this code. */
export async function openWhole(key: Uint8Array): Promise<Vault | undefined> {
  return (await import('./repair.ts')).openAndRepair(key, await readCopies());
}

async function openIfAlike(copies: Copy[], key: Uint8Array): Promise<Vault | undefined> {
  const [first, ...others] = distinct(itemsOf(copies).map((items) => items[KEYS_ITEM]));
  const sealed = others.length === 0 ? parseSealed(first) : undefined;
  if (sealed?.format !== FORMAT) return undefined;
  const stores = copies.map(({ store }) => store);
  const vault = { key, wrapping: wrappingOf(sealed), isWhole: false, revision: sealed.revision, stores };
  const [keys, records] = await Promise.all([unseal(sealed, key), openRecordsIfAlike(copies, OWN_RECORDS, vault)]);
  return keys && records ? { ...vault, keys: keys as Keys, records } : undefined;
}

/** Nothing, unless every copy has the same of each and it opens. It raises the vault's revision to theirs. */
async function openRecordsIfAlike(
  copies: Copy[],
  names: string[],
  vault: Pick<Vault, 'key' | 'revision'>,
): Promise<Records | undefined> {
  const records: Records = {};
  const areOpen = await Promise.all(
    names.map(async (name) => {
      const versions = distinct(itemsOf(copies).map((items) => items[RECORD_PREFIX + name]));
      const record = parseRecord(versions[0]);
      records[name] = record && (await unsealRecord(name, record, vault.key));
      if (records[name] !== undefined) vault.revision = Math.max(vault.revision, record?.revision ?? 0);
      return versions.length === 1 && (versions[0] === undefined || records[name] !== undefined);
    }),
  );
  return areOpen.every(Boolean) ? records : undefined;
}

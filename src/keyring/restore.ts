// Puts a backup in place. Beside wallets that are here, it adds what is missing and changes nothing else.
import { missingFrom } from '../common/missing.ts';
import { MAX_NAME_LENGTH } from '../messages/limits.ts';
import type { Account, Restored } from '../messages/wallet.ts';
import { type Backup, readBackup } from './backup.ts';
import { assertUnlocked, readStatus } from './lock.ts';
import { RECENT } from './records.ts';
import { changeTo, changeVault, contentsOf } from './vault/contents.ts';
import { loadRecords } from './vault/open.ts';
import { addAccounts, idsIn, OWN_RECORDS, type Records, type StoredWallet } from './vault/parts.ts';
import { createVault } from './vault/password.ts';

export interface Placed {
  /** The backup's extras, with the ids that their wallets and accounts have here. */
  extras: unknown;
  /** Absent if the backup became the vault. */
  added?: NonNullable<Restored['added']>;
  addedIds: string[];
}

type Entry = Record<string, unknown> & Partial<Record<'identity' | 'holder', Record<string, unknown>>>;

/** What makes two entries of a stored list the same one. Any other list compares them whole. */
const KEYS: Record<string, (entry: Entry) => unknown> = {
  tonContacts: ({ raw, isTestnet }) => [raw, isTestnet],
  tonRecipients: ({ raw, isTestnet }) => [raw, isTestnet],
  tonPayees: ({ account, isTestnet }) => [account, isTestnet],
  didUses: ({ origin, identity }) => [origin, identity?.walletId, identity?.did],
  credentials: ({ json, holder }) => [json, holder?.walletId],
};

export async function restoreBackup(text: string, password: string): Promise<Placed> {
  const status = await readStatus();
  if (status === 'locked') await assertUnlocked();
  const backup = await readBackup(text, password);
  if (status === 'unlocked') return addMissing(backup);
  await createVault(backup.vault, password);
  return { extras: backup.extras, addedIds: idsIn(backup.vault.wallets) };
}

async function addMissing(backup: Backup): Promise<Placed> {
  let placed: Placed | undefined;
  await changeVault(async (vault) => {
    await loadRecords(vault);
    const contents = structuredClone(contentsOf(vault));
    const added = { wallets: [] as string[], accounts: 0, entries: 0 };
    const addedIds: string[] = [];
    const { vault: offered, extras } = withIdsFromHere(backup, contents.wallets);
    for (const wallet of offered.wallets) {
      const twin = contents.wallets.find(({ id }) => id === wallet.id);
      if (twin) {
        const accountIds = addAccounts(twin, wallet);
        added.accounts += accountIds.length;
        addedIds.push(...accountIds);
      } else {
        const name = freeName(wallet.name, contents.wallets);
        contents.wallets.push({ ...wallet, name });
        added.wallets.push(name);
        addedIds.push(...idsIn([wallet]));
      }
    }
    const { records, count } = addEntries(vault.records, offered.records);
    placed = { extras, added: { ...added, entries: count }, addedIds };
    const change = changeTo(contents, vault);
    return { ...change, records: { ...records, ...change.records } };
  });
  return placed as Placed;
}

/** A phrase or a key that was imported again has another id here, and all that refers to it must follow. */
function withIdsFromHere(backup: Backup, here: StoredWallet[]): Backup {
  const phraseOf = ({ phrase }: StoredWallet): string => JSON.stringify([phrase.words, phrase.passphrase]);
  const byPhrase = new Map(here.map((wallet) => [phraseOf(wallet), wallet]));
  const taken = new Set(idsIn(here));
  const ids = new Map<unknown, string>();
  const note = (id: string, twinId?: string): unknown =>
    ids.set(id, twinId ?? (taken.has(id) ? crypto.randomUUID() : id));
  for (const wallet of backup.vault.wallets) {
    const twin = byPhrase.get(phraseOf(wallet));
    note(wallet.id, twin?.id);
    for (const account of wallet.accounts) {
      note(account.id, twin?.accounts.find((each) => publicKeyOf(each) === publicKeyOf(account))?.id);
    }
  }
  return JSON.parse(JSON.stringify(backup), (name, value) => {
    if (name !== 'secrets' || !isObject(value)) return ids.get(value) ?? value;
    return Object.fromEntries(Object.entries(value).map(([id, secret]) => [ids.get(id) ?? id, secret]));
  });
}

function publicKeyOf(account: Account): string {
  return `${account.chain} ${'address' in account ? account.address : account.publicKey + account.version}`;
}

function freeName(name: string, wallets: StoredWallet[]): string {
  let free = name;
  for (let number = 2; wallets.some((wallet) => wallet.name === free); number += 1) {
    free = `${name.slice(0, MAX_NAME_LENGTH - ` (${number})`.length)} (${number})`;
  }
  return free;
}

/** Gives the records that grow, and by how many entries. One that is no list, as the profile, fills only a gap. */
function addEntries(held: Records, offered: Records): { records: Records; count: number } {
  const records: Records = {};
  let count = 0;
  const listIn = (all: Records, name: string): Entry[] =>
    [all[name + RECENT], all[name]].filter(Array.isArray).flat().filter(isObject);
  for (const name of new Set(Object.keys(offered).map((each) => each.replace(RECENT, '')))) {
    if ((OWN_RECORDS as string[]).includes(name)) continue;
    const missing = missingFrom(listIn(held, name), listIn(offered, name), KEYS[name] ?? ((entry) => entry));
    const isGap = Object.keys(held[name] ?? {}).length === 0 && !Array.isArray(offered[name]);
    if (missing.length > 0) records[name] = [...((held[name] ?? []) as Entry[]), ...missing];
    else if (isGap && Object.keys(offered[name] ?? {}).length > 0) records[name] = offered[name];
    if (name in records) count += missing.length || 1;
  }
  return { records, count };
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

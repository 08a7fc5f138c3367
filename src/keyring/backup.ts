// The two files that hold a vault: a backup, and the stored copies as they are.
import * as v from 'valibot';
import { InputError } from '../common/errors.ts';
import { parseJson } from '../common/parse.ts';
import { assertBackupSize } from '../messages/backup-size.ts';
import { contentsOf } from './vault/contents.ts';
import { isSame, KEYS_ITEM, RECORD_PREFIX, readCopies, sealedIn } from './vault/copies.ts';
import { createMasterKey, isNewer, seal, unseal } from './vault/format.ts';
import { mergeCopies } from './vault/merge.ts';
import { inTurn, loadRecords } from './vault/open.ts';
import type { WholeVault } from './vault/parts.ts';
import { openWithPassword, requireVaultWithPassword } from './vault/password.ts';
import { type Items, STORES } from './vault/stores.ts';
import type { Vault } from './vault/vault.ts';

export interface Backup {
  vault: WholeVault;
  /** What is stored outside the vault: sites and networks. */
  extras?: unknown;
}

const Anything = v.record(v.string(), v.unknown());

const StoredCopies = v.object({
  copies: v.pipe(v.array(v.unknown()), v.maxLength(2)),
  records: v.optional(v.unknown()),
});

const Accounts = v.pipe(
  v.array(v.object({ id: v.string(), chain: v.string() })),
  v.check((accounts) => ['ton', 'uledger'].every((name) => accounts.some(({ chain }) => chain === name))),
);

const StoredWallet = v.object({
  id: v.string(),
  name: v.string(),
  phrase: v.object({ words: v.array(v.string()), passphrase: v.string() }),
  accounts: Accounts,
  secrets: Anything,
  selected: Anything,
});

/** Whoever knows the password can have made the file, and it must not spoil the wallets that are here. */
const Contents = v.object({
  vault: v.object({ wallets: v.pipe(v.array(StoredWallet), v.nonEmpty()), records: Anything }),
});

function wholeOf(vault: Vault): WholeVault {
  const { labels: _, preferences: __, ...records } = vault.records;
  return { ...contentsOf(vault), records };
}

/** The text of a backup file, encrypted under the wallet's password with a key of its own. */
export async function createBackup(password: string, extras: unknown): Promise<string> {
  const backup: Backup = await inTurn(async () => {
    const vault = await requireVaultWithPassword(password);
    await loadRecords(vault);
    return { vault: wholeOf(vault), extras };
  });
  const { key, wrapping } = await createMasterKey(password, 1);
  const text = `${JSON.stringify(await seal(backup, key, wrapping, 1), null, 2)}\n`;
  assertBackupSize(text);
  return text;
}

/** Both stored copies, still encrypted, for when neither opens. */
export async function exportStoredCopies(): Promise<string> {
  const answering = await readCopies();
  const all = STORES.map((store) => answering.find((copy) => copy.store === store)?.items);
  // A record that both have alike is saved once, which keeps the file as small as a backup.
  const records = all.map((items = {}, index) => {
    const isWanted = ([name, item]: [string, unknown]): boolean =>
      name.startsWith(RECORD_PREFIX) && !isSame(item, all[index - 1]?.[name]);
    return Object.fromEntries(Object.entries(items).filter(isWanted));
  });
  const copies = all.map((items) => (items ? items[KEYS_ITEM] : 'unreadable'));
  return JSON.stringify({ copies, records }, null, 2);
}

/** Opens either file, of any format so far. */
export async function readBackup(text: string, password: string): Promise<Backup> {
  assertBackupSize(text);
  const file = parseJson(text, 'The file');
  const isCopies = v.is(StoredCopies, file);
  const copies = isCopies ? copiesIn(file) : [{ [KEYS_ITEM]: file }];
  if (copies.some((items) => isNewer(items[KEYS_ITEM]))) {
    throw new InputError('This backup is from a newer Tessera. Update the extension first.');
  }
  const sealed = sealedIn(copies);
  const [first] = sealed;
  if (!first) throw new InputError('The file is not a Tessera backup, or it is damaged.');
  const backup = await openWithPassword(sealed, password, async (key) => {
    if (!isCopies) return unseal(first, key);
    const merged = await mergeCopies(copies, key);
    return merged && { vault: wholeOf(merged.vault) };
  });
  if (!backup) throw new InputError('The file is damaged, and this password does not open it.');
  if (!v.is(Contents, backup)) throw new InputError('The file opens, but it is not a Tessera backup.');
  return backup as unknown as Backup;
}

function copiesIn({ copies, records }: v.InferOutput<typeof StoredCopies>): Items[] {
  return copies.map((keys, index) => {
    const own: unknown = Array.isArray(records) && records[index];
    return { ...(v.is(Anything, own) && own), [KEYS_ITEM]: keys };
  });
}

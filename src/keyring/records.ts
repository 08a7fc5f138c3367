import { changeVault } from './vault/contents.ts';
import { inTurn, loadRecords, requireOpenVault } from './vault/open.ts';
import type { Records } from './vault/parts.ts';

/** Ends the name of the record that holds a list's latest entries. */
export const RECENT = '.recent';

const MAX_RECENT = 25;

/** Values are shared, since a copy of a long list would slow every signature: never change one in place. */
export interface PrivateRecord<Value> {
  read(): Promise<Value>;
  /** Stores what `change` returns. If it throws, or returns what it was given, nothing is written. */
  update(change: (value: Value) => Value): Promise<void>;
}

/** Latest first. */
export interface PrivateList<Entry> extends PrivateRecord<Entry[]> {
  /** Puts it first, in the place of any that is the same. It takes no longer when the list is long. */
  add(entry: Entry): Promise<void>;
}

/** JSON kept encrypted in the vault and carried by backups. The name and the shape are a stored format. */
export function privateRecord<Value>(name: string, initial: Value): PrivateRecord<Value> {
  const valueIn = (records: Records): Value => (records[name] ?? initial) as Value;
  return {
    read: async () => valueIn(await readRecords([name])),
    update: (change) =>
      updateRecords([name], (records) => {
        const value = change(valueIn(records));
        return value === valueIn(records) ? {} : { [name]: value };
      }),
  };
}

/** For a list that grows with each signature: its latest entries wait in a short record of their own. */
export function privateList<Entry>(
  name: string,
  limit: number,
  isSame: (one: Entry, other: Entry) => boolean = () => false,
): PrivateList<Entry> {
  const recentName = name + RECENT;
  const names = [name, recentName];
  const joined = (first: Entry[], rest: unknown = []): Entry[] =>
    [...first, ...(rest as Entry[]).filter((each) => !first.some((entry) => isSame(entry, each)))].slice(0, limit);
  const allIn = (records: Records): Entry[] => joined((records[recentName] ?? []) as Entry[], records[name]);
  const update: PrivateList<Entry>['update'] = (change) =>
    updateRecords(names, (records) => ({ [name]: change(allIn(records)), [recentName]: [] }));
  return {
    read: async () => allIn(await readRecords(names)),
    update,
    async add(entry) {
      let count = 0;
      await updateRecords([recentName], (records) => {
        const recent = joined([entry], records[recentName]);
        count = recent.length;
        return { [recentName]: recent };
      });
      if (count >= MAX_RECENT) await update((all) => all);
    },
  };
}

/** Takes the entries that match out of every record that is a list. */
export function dropEntries(matches: (entry: unknown) => boolean): Promise<void> {
  return updateRecords(undefined, (records) =>
    Object.fromEntries(
      Object.entries(records).flatMap(([name, value]) =>
        Array.isArray(value) && value.some(matches) ? [[name, value.filter((entry) => !matches(entry))]] : [],
      ),
    ),
  );
}

function readRecords(names: string[]): Promise<Records> {
  return inTurn(async () => {
    const vault = await requireOpenVault();
    await loadRecords(vault, names);
    return vault.records;
  });
}

function updateRecords(names: string[] | undefined, change: (records: Records) => Records): Promise<void> {
  return changeVault(async (vault) => {
    await loadRecords(vault, names);
    return { records: change(vault.records) };
  });
}

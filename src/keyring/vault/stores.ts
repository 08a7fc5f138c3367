// The vault is kept whole in each of two stores, so that losing either loses nothing.
import { type IDBPDatabase, openDB } from 'idb';
import browser from 'webextension-polyfill';

/** What a store holds, by name. */
export type Items = Record<string, unknown>;

export interface Store {
  /** Without names, all that it holds. An item that is not there is left out. */
  read(names?: string[]): Promise<Items>;
  /** Stores all of `items` or none, having removed the `unwanted`. */
  write(items: Items, unwanted?: string[]): Promise<void>;
  erase(): Promise<void>;
}

const TABLE = 'vault';

async function withDatabase<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB('tessera-vault', undefined, { upgrade: (created) => created.createObjectStore(TABLE) });
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

const inDatabase: Store = {
  read: (wanted) =>
    withDatabase(async (database) => {
      const names = wanted ?? ((await database.getAllKeys(TABLE)) as string[]);
      const { store, done } = database.transaction(TABLE);
      const [values] = await Promise.all([Promise.all(names.map(async (name) => store.get(name))), done]);
      return Object.fromEntries(names.map((name, at) => [name, values[at]]).filter(([, value]) => value !== undefined));
    }),
  write: (items, unwanted = []) =>
    withDatabase(async (database) => {
      const transaction = database.transaction(TABLE, 'readwrite', { durability: 'strict' });
      const { store, done } = transaction;
      const requests: Promise<unknown>[] = [done];
      try {
        for (const name of unwanted) requests.push(store.delete(name));
        for (const [name, value] of Object.entries(items)) requests.push(store.put(value, name));
      } catch {
        // A request that throws at once would otherwise leave the earlier ones to commit.
        transaction.abort();
      }
      await Promise.all(requests);
    }),
  erase: () => withDatabase((database) => database.clear(TABLE)),
};

const inLocalStorage: Store = {
  read: async (names) => browser.storage.local.get(names),
  async write(items, unwanted = []) {
    if (unwanted.length > 0) await browser.storage.local.remove(unwanted);
    await browser.storage.local.set(items);
  },
  erase: async () => browser.storage.local.clear(),
};

export const STORES = [inDatabase, inLocalStorage];

/** Does it to one store or copy after the other, and gives those to which it was done. */
export async function inEach<Each>(all: Each[], act: (each: Each) => Promise<unknown>): Promise<Each[]> {
  const done: Each[] = [];
  for (const each of all) {
    await act(each).then(
      () => done.push(each),
      () => undefined,
    );
  }
  return done;
}

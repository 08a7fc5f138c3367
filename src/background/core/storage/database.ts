// What holds no secret and must be readable while locked. docs/keys.md lists the stores.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { WalletError } from '../../../common/errors.ts';
import { announceChange } from '../../../messages/changes.ts';
import type { Site } from '../../../messages/sites.ts';
import type { Activity, Delivery } from './activity.ts';

const VERSION = 1;

const TOO_NEW = 'This data was saved by a newer Tessera. Update the extension to open it.';
const REFUSED = 'The browser is not letting Tessera use its database. Open Tessera from the toolbar to see what to do.';

interface Stores extends DBSchema {
  settings: { key: string; value: unknown };
  sites: { key: string; value: Site };
  activity: { key: string; value: Activity; indexes: { byWallet: [string, number] } };
  outbox: { key: string; value: Delivery; indexes: { byLane: string } };
}

let opening: Promise<IDBPDatabase<Stores>> | undefined;

export function database(): Promise<IDBPDatabase<Stores>> {
  const forget = (): void => {
    opening = undefined;
  };
  opening ??= openDB<Stores>('tessera', VERSION, { upgrade: createStores, terminated: forget }).catch((error) => {
    forget();
    throw new WalletError('failed', error?.name === 'VersionError' ? TOO_NEW : REFUSED);
  });
  return opening;
}

function createStores(created: IDBPDatabase<Stores>): void {
  created.createObjectStore('settings');
  created.createObjectStore('sites', { keyPath: 'origin' });
  created.createObjectStore('activity', { keyPath: 'id' }).createIndex('byWallet', ['walletId', 'createdAt']);
  created.createObjectStore('outbox', { keyPath: 'id' }).createIndex('byLane', 'lane', { unique: true });
}

export async function clearDatabase(): Promise<void> {
  const opened = await database();
  await Promise.all([...opened.objectStoreNames].map((name) => opened.clear(name)));
}

export interface StoredValue<Value> {
  read(): Promise<Value>;
  /** Stores what `change` returns. If it throws, nothing changes. */
  update(change: (value: Value) => Value): Promise<void>;
}

/** A setting, in the clear and carried by backups. The name and the shape are a stored format. */
export function setting<Value>(name: string, initial: Value): StoredValue<Value> {
  return {
    read: async () => ((await (await database()).get('settings', name)) as Value) ?? structuredClone(initial),
    async update(change) {
      const { store, done } = (await database()).transaction('settings', 'readwrite');
      const value = ((await store.get(name)) as Value) ?? structuredClone(initial);
      await Promise.all([store.put(change(value), name), done]);
      announceChange();
    },
  };
}

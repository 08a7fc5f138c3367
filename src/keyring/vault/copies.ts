// The vault is stored twice, in IndexedDB and in storage.local, so that losing either store loses nothing.
import { type IDBPDatabase, openDB } from 'idb';
import browser from 'webextension-polyfill';
import { readSealed, type Sealed } from './format.ts';

const NAME = 'vault';

export type Stored =
  | { status: 'empty' | 'damaged' | 'newer' }
  /** `latest` holds the intact copies of the highest revision. */
  | { status: 'intact'; latest: [Sealed, ...Sealed[]]; isMirrored: boolean };

async function withDatabase<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB('tessera-vault', undefined, { upgrade: (created) => created.createObjectStore(NAME) });
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

/** Both copies as they are. A store that fails gives a marker, never `undefined`: unreadable is not empty. */
export function readRawCopies(): Promise<unknown[]> {
  const reads = [
    withDatabase((database) => database.get(NAME, NAME)),
    browser.storage.local.get(NAME).then((items) => items[NAME]),
  ];
  return Promise.all(reads.map((read) => read.catch(() => 'unreadable')));
}

export async function readCopies(): Promise<Stored> {
  const copies = await Promise.all((await readRawCopies()).filter((copy) => copy !== undefined).map(readSealed));
  if (copies.length === 0) return { status: 'empty' };
  if (copies.includes('newer')) return { status: 'newer' };
  const [first, second] = copies.filter((copy) => typeof copy === 'object').sort((a, b) => b.revision - a.revision);
  if (!first) return { status: 'damaged' };
  const isMirrored = second?.checksum === first.checksum;
  const hasRival = second?.revision === first.revision && !isMirrored;
  return { status: 'intact', latest: hasRival ? [first, second] : [first], isMirrored };
}

/** The write counts once IndexedDB has committed it. Stopped after that, the higher revision wins on the next read. */
export async function writeCopies(sealed: Sealed): Promise<void> {
  await withDatabase(async (database) => {
    const transaction = database.transaction(NAME, 'readwrite', { durability: 'strict' });
    await Promise.all([transaction.store.put(sealed, NAME), transaction.done]);
  });
  // A copy left behind could still open with an old password. Unlocking writes a missing one again.
  await browser.storage.local.set({ [NAME]: sealed }).catch(() => browser.storage.local.remove(NAME));
}

export async function eraseCopies(): Promise<void> {
  await withDatabase((database) => database.clear(NAME));
  await browser.storage.local.remove(NAME);
}

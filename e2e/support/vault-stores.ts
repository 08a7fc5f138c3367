// The vault's two stores in a unit test: what they hold, and ways for them to fail.
import { openDB } from 'idb';
import { vi } from 'vitest';
import { keepOpen } from '../../src/keyring/vault/open.ts';
import { fakeBrowser } from './fake-browser.ts';

const { local } = fakeBrowser.storage;
const { open } = IDBFactory.prototype;

/** `all` refuses every call, `writes` and `reads` only those. */
export const failing: Partial<Record<'database' | 'local', 'all' | 'writes' | 'reads'>> = {};

/** Each write that a store was asked for, as the names in it. */
export const writes: string[][] = [];

function refuse(store, kind): void {
  if (failing[store] === 'all' || failing[store] === kind) throw new DOMException('Refused', 'UnknownError');
}

IDBFactory.prototype.open = function (...args) {
  refuse('database', 'all');
  return open.apply(this, args);
};
const { transaction } = IDBDatabase.prototype;
IDBDatabase.prototype.transaction = function (...args) {
  refuse('database', args[1] === 'readwrite' ? 'writes' : 'reads');
  return transaction.apply(this, args);
};
for (const name of ['get', 'set', 'remove', 'clear']) {
  const original = local[name];
  local[name] = async (...args) => {
    refuse('local', name === 'get' ? 'reads' : 'writes');
    if (name === 'set') writes.push(Object.keys(args[0]));
    return original(...args);
  };
}

/** A busy machine must not make a refusal seem slow, which would have that store left alone. */
export const stopStopwatch = () =>
  vi.stubGlobal('performance', Object.assign(Object.create(performance), { now: () => 0 }));

const database = await openDB('tessera-vault', undefined, { upgrade: (made) => made.createObjectStore('vault') });

export function mendStores(): void {
  failing.database = undefined;
  failing.local = undefined;
  vi.restoreAllMocks();
}

/** What a worker that is stopped forgets. */
export const stopWorker = (): void => keepOpen(undefined);

/** IndexedDB's items, then those of storage.local. */
export async function readStores() {
  const [names, values] = [await database.getAllKeys('vault'), await database.getAll('vault')];
  return [Object.fromEntries(names.map((name, index) => [name, values[index]])), await local.get()];
}

export async function setStores(inDatabase = {}, inLocal = {}): Promise<void> {
  await database.clear('vault');
  for (const [name, value] of Object.entries(inDatabase)) await database.put('vault', value, name);
  await local.clear();
  await local.set(inLocal);
  writes.length = 0;
  stopWorker();
}

export function withDamage(items, name = 'vault') {
  return { ...items, [name]: { ...items[name], data: { ...items[name].data, ciphertext: 'AAAA' } } };
}

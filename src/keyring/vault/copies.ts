// What the two stores hold, as far as can be told without a key.
import type { ClosedStatus } from '../../messages/wallet.ts';
import { isNewer, parseSealed, type Sealed, seemsIntact } from './format.ts';
import { type Items, STORES, type Store } from './stores.ts';

/** The item that holds the keys. Format 1 had no other. */
export const KEYS_ITEM = 'vault';

/** In a store with no vault, it says that the other store, which does not answer, has none that is wanted. */
export const FRESH_START_ITEM = 'freshStart';

export const RECORD_PREFIX = 'record:';

export interface Copy {
  store: Store;
  items: Items;
}

/** Chromium takes a second to refuse each call to a store that it cannot open, and every screen would wait for that. */
const SLOW_REFUSAL = 500;
const REST = 30_000;

const restsUntil = new Map<Store, number>();

/** The copies in the stores that answer. One that does not is left out, and so is never written over. */
export async function readCopies(names?: string[]): Promise<Copy[]> {
  const resting = STORES.filter((store) => performance.now() < (restsUntil.get(store) ?? 0));
  const copies = await readEach(
    STORES.filter((store) => !resting.includes(store)),
    names,
  );
  return copies.length > 0 ? copies : readEach(resting, names);
}

async function readEach(stores: Store[], names: string[] | undefined): Promise<Copy[]> {
  const start = performance.now();
  const read = async (store: Store): Promise<Copy[]> => {
    try {
      return [{ store, items: await store.read(names) }];
    } catch {
      if (performance.now() - start > SLOW_REFUSAL) restsUntil.set(store, performance.now() + REST);
      return [];
    }
  };
  return (await Promise.all(stores.map(read))).flat();
}

export const readHeads = (): Promise<Copy[]> => readCopies([KEYS_ITEM, FRESH_START_ITEM]);

export const isStoreMissing = (answering: unknown[]): boolean => answering.length < STORES.length;

export function sealedIn(copies: Items[]): Sealed[] {
  return copies.flatMap((items) => parseSealed(items[KEYS_ITEM]) ?? []);
}

export async function keepIntact(all: Sealed[]): Promise<Sealed[]> {
  const areIntact = await Promise.all(all.map(seemsIntact));
  return all.filter((_, index) => areIntact[index]);
}

/** Unreadable is never empty. */
export async function statusOf(copies: Items[]): Promise<ClosedStatus> {
  if (copies.some((items) => isNewer(items[KEYS_ITEM]))) return 'newer';
  for (const sealed of sealedIn(copies)) if (await seemsIntact(sealed)) return 'locked';
  if (copies.some((items) => KEYS_ITEM in items)) return 'damaged';
  return !isStoreMissing(copies) || copies.some((items) => items[FRESH_START_ITEM]) ? 'empty' : 'damaged';
}

export const itemsOf = (copies: Copy[]): Items[] => copies.map(({ items }) => items);

/** It ignores the order of fields, which Chromium's storage.local does not keep. */
export function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!one || !other || typeof one !== 'object' || typeof other !== 'object') return false;
  const entries = Object.entries(one);
  return (
    entries.length === Object.keys(other).length &&
    entries.every(([name, value]) => isSame(value, (other as Items)[name]))
  );
}

export function distinct<Value>(all: Value[]): Value[] {
  return all.filter((each, index) => !all.slice(0, index).some((earlier) => isSame(earlier, each)));
}

// The little of the extension API that the keyring uses, for unit tests. Browser tests use the real thing.
import 'fake-indexeddb/auto';

function storageArea() {
  const items = new Map<string, string>();
  return {
    items,
    get: async (names = [...items.keys()]) =>
      Object.fromEntries(
        [names].flat().flatMap((name) => (items.has(name) ? [[name, JSON.parse(items.get(name))]] : [])),
      ),
    async set(values) {
      for (const [name, value] of Object.entries(values)) items.set(name, JSON.stringify(value));
    },
    async remove(names) {
      for (const name of [names].flat()) items.delete(name);
    },
    clear: async () => items.clear(),
  };
}

export const fakeBrowser = {
  storage: { local: storageArea(), session: storageArea(), sync: storageArea() },
  runtime: { sendMessage: async () => undefined },
  alarms: { create: async () => undefined, clear: async () => true },
};

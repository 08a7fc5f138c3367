// Erases the wallet's storage between tests, and puts back a copy, which is far quicker than a new install and import.
// Each function runs in a page of the extension. They name no store or item, so that they follow the product.

export async function eraseStores(): Promise<void> {
  await chrome.alarms.clearAll();
  await chrome.action.setBadgeText({ text: '' });
  for (const area of ['local', 'session', 'sync']) await chrome.storage[area].clear();
  localStorage.clear();
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    for (const store of database.objectStoreNames)
      await done(database.transaction(store, 'readwrite').objectStore(store).clear());
    database.close();
  }
}

/** The copy stays in the page, as `window.copy`. */
export async function copyStores(): Promise<void> {
  const copy = { madeAt: Date.now(), areas: {}, records: [] };
  for (const area of ['local', 'session', 'sync']) copy.areas[area] = await chrome.storage[area].get();
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      copy.records.push(...keys.map((key, index) => ({ name, storeName, key, value: values[index] })));
    }
    database.close();
  }
  window.copy = copy;
}

/** Gives false if there is no copy, or if it is so old that its wallet could have locked. */
export async function restoreStores(): Promise<boolean> {
  if (!(Date.now() - window.copy?.madeAt < 10 * 60_000)) return false;
  for (const [area, items] of Object.entries(window.copy.areas)) await chrome.storage[area].set(items);
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  for (const { name, storeName, key, value } of window.copy.records) {
    const database = await done(indexedDB.open(name));
    const store = database.transaction(storeName, 'readwrite').objectStore(storeName);
    await done(store.put(value, store.keyPath ? undefined : key));
    database.close();
  }
  return true;
}

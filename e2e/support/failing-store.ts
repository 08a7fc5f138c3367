import type { Wallet } from './wallet.ts';

/** Makes one store refuse every call of the running worker, until the function that this gives is called. */
export async function failStore(wallet: Wallet, store: 'local' | 'database'): Promise<() => Promise<unknown>> {
  function install(name) {
    const calls =
      name === 'local'
        ? ['get', 'set', 'remove', 'clear'].map((method) => [chrome.storage.local, method])
        : [
            [IDBFactory.prototype, 'open'],
            [IDBDatabase.prototype, 'transaction'],
          ];
    const originals = calls.map(([owner, method]) => owner[method]);
    for (const [owner, method] of calls) {
      owner[method] = () => {
        throw new DOMException('Refused', 'UnknownError');
      };
    }
    globalThis.mendStore = () => {
      for (const [index, [owner, method]] of calls.entries()) owner[method] = originals[index];
    };
  }
  await wallet.inWorker(install, store);
  return () => wallet.inWorker(() => globalThis.mendStore());
}

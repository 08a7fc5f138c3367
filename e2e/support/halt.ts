import type { Wallet } from './wallet.ts';

/**
 * Makes the worker go dead just before its `step`th write or request: that one and all later ones never happen.
 * A test can so stop it, or kill the browser, at an exact point.
 */
export function haltWorkerAt(wallet: Wallet, step: number): Promise<void> {
  function install(left) {
    const goesOn = () => {
      globalThis.isHalted = --left <= 0;
      return !globalThis.isHalted;
    };
    for (const [owner, name] of [
      [chrome.storage.session, 'set'],
      [chrome.storage.local, 'set'],
      [globalThis, 'fetch'],
    ]) {
      const original = owner[name].bind(owner);
      owner[name] = (...args) => (goesOn() ? original(...args) : new Promise(() => undefined));
    }
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      if (args[1] === 'readwrite' && !goesOn()) throw new Error('halted');
      return transaction.apply(this, args);
    };
  }
  return wallet.inWorker(install, step);
}

export const isWorkerHalted = (wallet: Wallet): Promise<boolean> => wallet.inWorker(() => globalThis.isHalted === true);

import browser from 'webextension-polyfill';
import { createQueue } from '../../../common/queue.ts';
import type { StoredValue } from './database.ts';

interface SessionValue<Value> extends StoredValue<Value> {
  /** For what has happened whether or not it can be stored: this worker at least goes by it. */
  updateRegardless(change: (value: Value) => Value): Promise<void>;
}

/** JSON that outlives the worker but not the browser. The worker is its only writer, so it reads it once. */
export function sessionValue<Value>(name: string, initial: Value): SessionValue<Value> {
  const inTurn = createQueue();
  let known: Value | undefined;

  async function load(): Promise<Value> {
    known ??= ((await browser.storage.session.get(name))[name] as Value) ?? initial;
    return known;
  }

  return {
    read: () => inTurn(load),
    update: (change) =>
      inTurn(async () => {
        const value = change(await load());
        if (value === known) return;
        await browser.storage.session.set({ [name]: value });
        known = value;
      }),
    updateRegardless: (change) =>
      inTurn(async () => {
        known = change(await load());
        await browser.storage.session.set({ [name]: known }).catch(() => undefined);
      }),
  };
}

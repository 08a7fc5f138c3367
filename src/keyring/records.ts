import { readContents, updateContents } from './vault/contents.ts';

export interface PrivateRecord<Value> {
  read(): Promise<Value>;
  /** Stores what `change` returns. If it throws, nothing changes. */
  update(change: (value: Value) => Value): Promise<void>;
}

/** JSON kept encrypted in the vault and carried by backups. The name and the shape are a stored format. */
export function privateRecord<Value>(name: string, initial: Value): PrivateRecord<Value> {
  const valueIn = (records: Record<string, unknown>): Value => structuredClone((records[name] ?? initial) as Value);
  return {
    read: async () => valueIn((await readContents()).records),
    update: (change) =>
      updateContents(({ records }) => {
        records[name] = change(valueIn(records));
      }),
  };
}

export interface RecentValues<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
  delete(key: string): void;
}

/** Answers that spare a request for some milliseconds. They die with the worker, which only costs that request. */
export function recentValues<Value>(lifetime: number): RecentValues<Value> {
  const entries = new Map<string, { value: Value; setAt: number[] }>();
  // One clock stops while the computer sleeps, and the other can be set back.
  const clocks = (): number[] => [performance.now(), Date.now()];
  const isFresh = (setAt: number[]): boolean =>
    clocks().every((now, index) => Math.abs(now - (setAt[index] ?? 0)) < lifetime);

  return {
    get(key) {
      const entry = entries.get(key);
      return entry && isFresh(entry.setAt) ? entry.value : undefined;
    },
    set(key, value) {
      for (const [old, { setAt }] of entries) if (!isFresh(setAt)) entries.delete(old);
      entries.set(key, { value, setAt: clocks() });
    },
    delete: (key) => void entries.delete(key),
  };
}

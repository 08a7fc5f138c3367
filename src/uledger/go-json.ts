import { utf8ToBytes } from '@noble/hashes/utils.js';

/** Go orders the keys of a map by their UTF-8 bytes, which is not the order of JavaScript's strings. */
export function sortByKey<Value>(entries: Iterable<[string, Value]>): [string, Value][] {
  const sortable = (key: string): string => Array.from(utf8ToBytes(key), (byte) => String.fromCharCode(byte)).join('');
  return [...entries]
    .map((entry) => ({ entry, key: sortable(entry[0]) }))
    .sort((left, right) => (left.key < right.key ? -1 : 1))
    .map(({ entry }) => entry);
}

/** JSON as Go writes it. An object is a struct and keeps its order, a Map is sorted, and a bigint is a bare number. */
export function writeGoJson(value: unknown): string {
  if (typeof value === 'bigint') return value.toString();
  if (Array.isArray(value)) return `[${value.map(writeGoJson).join()}]`;
  if (typeof value === 'object' && value !== null) {
    const entries = value instanceof Map ? sortByKey(value) : Object.entries(value);
    const written = entries.filter(([, item]) => item !== undefined).map((entry) => entry.map(writeGoJson).join(':'));
    return `{${written.join()}}`;
  }
  return JSON.stringify(value).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

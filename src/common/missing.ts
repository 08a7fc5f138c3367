/** Those of `offered` whose key is neither in `held` nor earlier in `offered`. */
export function missingFrom<Entry>(held: Entry[], offered: Entry[], keyOf: (entry: Entry) => unknown): Entry[] {
  const seen = new Set(held.map((entry) => JSON.stringify(keyOf(entry))));
  return offered.filter((entry) => seen.size < seen.add(JSON.stringify(keyOf(entry))).size);
}

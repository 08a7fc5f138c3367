// Generators that damage valid input. Pure noise is refused at its first byte, and so never reaches most of a parser.
import fc from 'fast-check';
import { WalletError } from '../../src/common/errors.ts';

const SPLINTERS = [
  ...'\n\r\t\0 %&=?#/:.,;+-"\'\\{}[]09eé\u00a0\u200b\u202e\ud800💎９',
  '%00',
  '%ff',
  '__proto__',
  'null',
];

/** The text with up to three cuts, insertions, replacements or repeats. */
export function mutatedText(text: string): fc.Arbitrary<string> {
  const edit = fc.record({
    at: fc.noBias(fc.nat(text.length)),
    length: fc.oneof({ weight: 4, arbitrary: fc.nat(3) }, fc.nat(text.length)),
    copies: fc.constantFrom(0, 0, 1, 2, 40),
    insert: fc.oneof(fc.constant(''), fc.constantFrom(...SPLINTERS), fc.string({ unit: 'binary', maxLength: 3 })),
  });
  const apply = (old, { at, length, copies, insert }) =>
    old.slice(0, at) + insert + old.slice(at, at + length).repeat(copies) + old.slice(at + length);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, text));
}

/** The bytes with up to three of them changed, and perhaps cut short or run on. */
export function mutatedBytes(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const place = fc.noBias(fc.nat(Math.max(bytes.length - 1, 0)));
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 });
  const end = fc.oneof({ weight: 3, arbitrary: fc.constant(bytes.length) }, fc.nat(bytes.length + 8));
  return fc.tuple(changes, end).map(([list, length]) => {
    const changed = Uint8Array.from({ length }, (_, at) => bytes[at] ?? 0);
    for (const [at, byte] of list) changed[at] = byte;
    return changed;
  });
}

const ODD_VALUES = [
  ...[undefined, null, true, 0, -1, 1.5, 2 ** 53, 1e308, [], {}, [null], [[]], { toString: 0 }],
  ...['', ' ', '-1', '1.5', '1e9', '0x', '9'.repeat(400), 'constructor', '__proto__', '\ud800', 'x'.repeat(5000)],
];

function listPlaces(value, path = []): { path: string[]; value: unknown }[] {
  const inner = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return [{ path, value }, ...inner.flatMap(([key, each]) => listPlaces(each, [...path, key]))];
}

function replaceAt(value, [key, ...rest], other) {
  if (key === undefined) return other;
  if (typeof value !== 'object' || value === null) return value;
  const changed = replaceAt(value[key], rest, other);
  return Array.isArray(value) ? Object.assign([...value], { [key]: changed }) : { ...value, [key]: changed };
}

/** The JSON value with up to three of its parts left out, damaged, of another type, or copied from elsewhere in it. */
export function mutatedJson(json: unknown): fc.Arbitrary<unknown> {
  const place = fc.noBias(fc.constantFrom(...listPlaces(json).slice(1)));
  const edit = place.chain(({ path, value }) => {
    const damaged = typeof value === 'string' ? [mutatedText(value)] : [];
    const other = fc.oneof(
      fc.noBias(fc.constantFrom(...ODD_VALUES)),
      place.map((each) => each.value),
      ...damaged,
    );
    return other.map((each) => [path, each]);
  });
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((old, [path, other]) => replaceAt(old, path, other), json))
    .map((changed) => JSON.parse(JSON.stringify(changed)));
}

/** Fails on any error but one of the wallet's own. */
export async function assertValueOrRefusal(read: () => unknown): Promise<{ value?; refusal?: WalletError }> {
  try {
    return { value: await read() };
  } catch (error) {
    if (error instanceof WalletError) return { refusal: error };
    throw error;
  }
}

/**
 * Texts of about `size` characters, each one short piece repeated, that make a backtracking pattern or a nested loop
 * slow. At the sizes of the limits, quadratic work outlasts a test's timeout many times over.
 */
export function listLongTexts(size: number): string[] {
  const pieces = ['a', '1', ' ', '\n', '/', '%', '"', '\\', '[', '{"a":', '& ', 'a.', 'a ', '1 ', '\u0301\u0323'];
  return pieces.map((piece) => `${piece.repeat(size / piece.length)}!`);
}

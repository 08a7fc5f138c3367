import { expect, test } from 'vitest';
import { placeWords, withLength } from './word-placing.ts';

const series = (letter, length) => Array.from({ length }, (_, index) => letter + index);
const [FIRST, SECOND, OTHER] = [series('a', 12), series('b', 12), series('c', 12)];
const WHOLE = [...FIRST, ...SECOND];
const EMPTY = withLength([], 24);
const paste = (fields, index, words, facts = {}) =>
  placeWords(fields, index, { words, unknown: [], isValid: false, hasOtherText: false, ...facts });

test.each([
  [false, false],
  [false, true],
  [true, false],
  [true, true],
])(
  'two halves make one phrase in either order, if they pass a checksum by chance (%s, %s)',
  (isFirstValid, isValid) => {
    const first = (fields) => paste(fields, 0, FIRST, { isValid: isFirstValid }).words;
    const second = (fields) => paste(fields, 12, SECOND, { isValid }).words;
    expect(second(withLength(first(EMPTY), 24))).toEqual(WHOLE);
    expect(first(second(EMPTY))).toEqual(WHOLE);
    expect(first(WHOLE.with(3, 'slip'))).toEqual(WHOLE);
    expect(second([...FIRST, ...OTHER])).toEqual(WHOLE);
  },
);

test('parts of any size follow one another, and lengthen the form', () => {
  let fields = withLength([], 12);
  for (const [from, to] of [
    [0, 8],
    [8, 20],
    [20, 24],
  ])
    fields = paste(fields, from, WHOLE.slice(from, to)).words;
  expect(fields).toEqual(WHOLE);
});

test('a numbered part goes where its numbers say', () => {
  expect(paste(FIRST, 0, SECOND, { isValid: true, firstNumber: 13 }).words).toEqual(WHOLE);
  expect(paste(withLength(FIRST, 24), 12, SECOND, { firstNumber: 1 }).words).toEqual(WHOLE);
});

test('a whole phrase goes into any field and sets the length, with a word on how to add more', () => {
  expect(paste(withLength(['x'], 12), 1, WHOLE, { isValid: true })).toEqual({ words: WHOLE });
  expect(paste(EMPTY, 4, FIRST, { isValid: true })).toMatchObject({
    words: FIRST,
    note: { text: expect.stringContaining('paste the rest into word 13') },
  });
});

test('twelve words that fail the checksum leave the other fields in view', () => {
  expect(paste(EMPTY, 0, FIRST)).toMatchObject({
    words: withLength(FIRST, 24),
    note: { text: expect.stringContaining('alone fail the checksum') },
  });
});

test('a half that is pasted over the other half is warned of', () => {
  for (const fields of [FIRST, withLength(FIRST, 24), [...FIRST, ...OTHER]]) {
    expect(paste(fields, 0, SECOND, { isValid: true })).toMatchObject({ words: SECOND, note: { tone: 'caution' } });
  }
});

test('words that do not fit change nothing', () => {
  for (const [index, words] of [
    [0, [...WHOLE, 'x']],
    [20, FIRST.slice(0, 5)],
    [15, SECOND],
  ]) {
    const fields = withLength(WHOLE.slice(0, 15), 24);
    expect(paste(fields, index, words)).toMatchObject({ words: fields, note: { tone: 'danger' } });
  }
});

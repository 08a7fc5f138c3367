export const PHRASE_LENGTHS = [12, 15, 18, 21, 24];
export const MAX_PHRASE_CHARACTERS = 4096;
export const UNKNOWN_LANGUAGE =
  'Most of these are not recovery words in any of BIP-39’s ten languages. The phrase may be from another kind of wallet.';

/** A word of a text that holds a phrase. */
export interface Token {
  /** In lower case. */
  word: string;
  /** All that stands between it and the word before. */
  gap: string;
  /** The last number in that gap. */
  number?: number;
}

/** A Chinese word is one character, and needs no space. A digit inside any other is a slip, and does not split it. */
const WORD = /(\p{sc=Han}|[^\P{L}\p{sc=Han}](?:\d*[^\P{L}\p{sc=Han}]|\p{M})*)/u;

export function toTokens(text: string): Token[] {
  // A zero-width space may stand between two words, so it separates; the other invisible marks sit inside words.
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?!\u200b)\p{Cf}/gu, '');
  const parts = plain.split(WORD);
  return Array.from({ length: (parts.length - 1) / 2 }, (_, index) => {
    const [gap = '', word = ''] = parts.slice(2 * index, 2 * index + 2);
    const digits = gap.match(/\d+/g)?.at(-1);
    return { word, gap, number: digits === undefined ? undefined : Number(digits) };
  });
}

/** The number that a list starts from, if every word has one and none is missing or repeated. */
export function findFirstNumber(tokens: Token[]): number | undefined {
  const numbers = tokens.flatMap(({ number }) => number ?? []).sort((a, b) => a - b);
  const [first = 0] = numbers;
  const isNumbered = numbers.length === tokens.length && numbers.every((number, index) => number === first + index);
  return isNumbered ? numbers[0] : undefined;
}

/** A list copied from two columns reads 1, 13, 2, 14: its own numbers give the order. */
export function toOrderedWords(tokens: Token[]): string[] {
  const isNumbered = findFirstNumber(tokens) !== undefined;
  return (isNumbered ? tokens.toSorted((a, b) => Number(a.number) - Number(b.number)) : tokens).map(({ word }) => word);
}

/** Splits a phrase as people keep it, with capitals, numbering, commas or odd spaces, into lower-case words. */
export function splitPhrase(text: string): string[] {
  return toOrderedWords(toTokens(text));
}

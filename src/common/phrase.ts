export const PHRASE_LENGTHS = [12, 15, 18, 21, 24];

/** Splits a phrase as people keep it, with capitals, numbering, commas or odd spaces, into lower-case words. */
export function splitPhrase(text: string): string[] {
  // A zero-width space may stand between two words, so it separates; the other invisible marks sit inside words.
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?!\u200b)\p{Cf}/gu, '');
  const words = plain.match(/\p{L}[\p{L}\p{M}]*(?:\d+\p{L}+)*/gu) ?? [];
  const numbers = [...plain.matchAll(/(\d+)[^\p{L}\d]*\p{L}/gu)].map(([, number]) => Number(number));
  // A list copied from two columns reads 1, 13, 2, 14: its own numbers give the order.
  const isNumbered = numbers.length === words.length && words.every((_, index) => numbers.includes(index + 1));
  return isNumbered ? words.map((_, index) => words[numbers.indexOf(index + 1)] ?? '') : [...words];
}

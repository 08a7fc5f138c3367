// Numbers in any script. NFKC would not do: it leaves most digits alone, and turns 5² into 52.

const DIGIT = /\p{Nd}/u;
const ASCII_ZERO = 0x30;
const FULL_WIDTH_ZERO = 0xff10;

/** What other keyboards and locales have for a point, a comma, and a mark that only separates thousands. */
const MARKS = { '.': /[．。｡]/g, ',': /[，、､،⹁]/g, "'": /[’ʼ＇\u066c]/g };

/** Unicode keeps the digits of each script together and in order. A few such sets follow one another directly. */
function findZero(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first -= 1;
  return code - ((code - first) % 10);
}

/** One script's digit can look like another's point, or like another digit. Full-width ones are plain enough. */
export function hasMixedDigits(text: string): boolean {
  const zeros = (text.match(/\p{Nd}/gu) ?? []).map(findZero);
  return new Set(zeros.map((zero) => (zero === FULL_WIDTH_ZERO ? ASCII_ZERO : zero))).size > 1;
}

export function toLatinNumerals(text: string): string {
  const latin = text.replace(/\p{Nd}/gu, (digit) => String((digit.codePointAt(0) ?? 0) - findZero(digit)));
  return Object.entries(MARKS).reduce((each, [mark, others]) => each.replace(others, mark), latin);
}

// Tells a phrase from the labels, titles and notes around it. One run of 12 words in 16 passes the checksum by chance,
// so a checksum alone never decides what is left out: it must also look like something other than recovery words.
import { findFirstNumber, PHRASE_LENGTHS, type Token } from '../common/phrase.ts';

type IsListed = (word: string) => boolean;

/** Recovery words that labels are made of too. */
const LABEL_WORDS = new Set(
  'seed phrase secret word key main test account list private frase 助 记 記 词 詞'.split(' '),
);
const MAX_TITLE_WORDS = 5;
/** More recovery words in a row than this are no sentence. */
const MAX_LISTED_IN_A_ROW = 5;
const BREAK = /[\n\r\u2028:="“”«»()[\]{}]/;
const NAMES_PASSPHRASE = /pass ?(phrase|word)|contrase|mot de passe|密[码碼]|パスフレーズ|\bth word/;

/** Whether a colon or an equals sign follows the word, and is not just part of the numbering: `1: legal 2: winner`. */
function endsLabel(token: Token, next: Token | undefined): boolean {
  const [, before] = /^([^\n\r:=]*)[:=]/.exec(next?.gap ?? '') ?? [];
  return before !== undefined && !(token.number !== undefined && /\d/.test(before));
}

/** `Part 2`, on a line of its own. */
function namesPart(piece: Token[], next: Token | undefined): boolean {
  const isPartWord = /^(part|half|card|page|side)$/.test(piece.map(({ word }) => word).join());
  return isPartWord && /^ *[1-4](?: *\/ *[2-4])? *[\n\r]/.test(next?.gap ?? '');
}

function splitAtBreaks(tokens: Token[]): Token[][] {
  const starts = [...tokens.keys()].filter((at) => at === 0 || BREAK.test(tokens[at]?.gap ?? ''));
  return starts.map((start, at) => tokens.slice(start, starts[at + 1]));
}

/** The words without those that end in a colon or an equals sign: `Recovery phrase:`, `Words 13-24:`, `MNEMONIC=`. */
export function dropLabels(tokens: Token[], isListed: IsListed): Token[] {
  const pieces = splitAtBreaks(tokens);
  return pieces.flatMap((piece, at) => {
    const last = piece.at(-1);
    if (namesPart(piece, pieces[at + 1]?.[0])) return [];
    if (!last || !endsLabel(last, pieces[at + 1]?.[0])) return piece;
    if (at === 0 && piece.length <= MAX_TITLE_WORDS) return [];
    // On one line, a label follows the last word of the part before it.
    const lastKept = piece.findLastIndex(({ word }, place) => place < piece.length - 1 && !isLabelWord(word, isListed));
    return isProse(piece, isListed) ? [] : piece.slice(0, lastKept + 1);
  });
}

function isLabelWord(word: string, isListed: IsListed): boolean {
  return LABEL_WORDS.has(word) || !isListed(word);
}

function isProse(piece: Token[], isListed: IsListed): boolean {
  const marks = piece.map(({ word }) => (isLabelWord(word, isListed) ? ' ' : 'w')).join('');
  const others = marks.replaceAll(' ', '').length;
  if (others === 0) return true;
  // One unknown word in a longer row is a slip.
  const hasUnknown = piece.filter(({ word }) => !isListed(word)).length >= (piece.length > 2 ? 2 : 1);
  return hasUnknown && 2 * others <= piece.length && !marks.includes('w'.repeat(MAX_LISTED_IN_A_ROW + 1));
}

/** Each run of the words that has a phrase's length, and only a title before it and only notes after it. */
export function listRuns(tokens: Token[], isListed: IsListed): Token[][] {
  const pieces = splitAtBreaks(tokens);
  const countProse = (some: Token[][]): number[] => {
    const firstOther = some.findIndex((piece) => !isProse(piece, isListed));
    let count = 0;
    return some.slice(0, firstOther === -1 ? undefined : firstOther).map(({ length }) => (count += length));
  };
  const firstWord = tokens.findIndex(({ word }) => !isLabelWord(word, isListed));
  const starts = new Set([...Array(Math.max(firstWord, 0) + 1).keys(), ...countProse(pieces)]);
  // One word more, or one that carries the numbering on, may be a passphrase.
  const notes = countProse(pieces.toReversed()).filter((count) => {
    const { gap = '', number } = tokens.at(-count) ?? {};
    return (count > 1 || /[:=]/.test(gap)) && (number === undefined || tokens.at(-count - 1)?.number === undefined);
  });
  const ends = new Set([0, ...notes].map((count) => tokens.length - count));
  const runsFrom = (start: number): Token[][] =>
    PHRASE_LENGTHS.filter((length) => ends.has(start + length)).map((length) => tokens.slice(start, start + length));
  const runs = [...starts].flatMap(runsFrom);

  // A title can be made of recovery words. Then it must stand outside the numbering, or be unlike the line below it.
  const [title = [], below = []] = pieces;
  const titled = title.length <= MAX_TITLE_WORDS && !starts.has(title.length) ? runsFrom(title.length) : [];
  const isApart = (run: Token[]): boolean =>
    findFirstNumber(run) === 1 || (runs.length === 0 && title.length !== below.length);
  return [...runs, ...titled.filter(isApart)];
}

/** Whether the text names a passphrase anywhere but in the phrase's own label. Leaving one out gives other accounts. */
export function mentionsPassphrase(tokens: Token[], run: Token[]): boolean {
  const [start, end] = [run[0], run.at(-1)].map((token) => tokens.indexOf(token as Token));
  const pieces = [...splitAtBreaks(tokens.slice(0, start)).slice(0, -1), tokens.slice(Number(end) + 1)];
  return pieces.some((piece) => NAMES_PASSPHRASE.test(piece.map(({ word }) => word).join(' ')));
}

/** When the whole text could be a phrase, it takes more to leave recovery words out of it, and most if it passes. */
export function lacksOnlyLabels(run: Token[], tokens: Token[], isWholeValid: boolean): boolean {
  const dropped = tokens.filter((token) => !run.includes(token));
  const [title = []] = splitAtBreaks(tokens);
  const isTitle = dropped.length === title.length && run[0] === tokens[title.length];
  const isLabel = (token: Token): boolean =>
    LABEL_WORDS.has(token.word) && (!isWholeValid || endsLabel(token, tokens[tokens.indexOf(token) + 1]));
  return isTitle || dropped.every(isLabel);
}

// Finds the recovery words in a text as people keep it. An error never quotes the text.
import { InputError, WalletError } from '../common/errors.ts';
import {
  findFirstNumber,
  MAX_PHRASE_CHARACTERS,
  PHRASE_LENGTHS,
  type Token,
  toOrderedWords,
  toTokens,
} from '../common/phrase.ts';
import {
  findWord,
  isBip39Phrase,
  isEnglish,
  loadListsFor,
  pickLikeliest,
  type WordList,
} from '../common/word-lists.ts';
import type { FoundWords } from '../messages/phrase.ts';
import { isTonPhrase } from '../ton/phrase.ts';
import { dropLabels, lacksOnlyLabels, listRuns, mentionsPassphrase } from './phrase-labels.ts';

interface Reading {
  run: Token[];
  words: string[];
  unknown: number[];
}

/** With more unknown words than this, a reading is no longer a phrase with slips in it. */
const MAX_SLIPS = 2;

const refuse = (message: string): InputError => new InputError(message, 'phrase');

/** Gives a whole phrase if the text holds one, and otherwise the words that it does hold: a part, or one with slips. */
export async function findWords(text: string): Promise<FoundWords> {
  if (text.length > MAX_PHRASE_CHARACTERS) {
    throw new WalletError(
      'limit',
      `A phrase and its labels have at most ${MAX_PHRASE_CHARACTERS} characters.`,
      'phrase',
    );
  }
  const tokens = toTokens(text);
  const typed = tokens.map(({ word }) => word);
  const lists = pickLikeliest(await loadListsFor(typed), typed);
  const readings = lists.flatMap((list) => listReadings(tokens, list));
  const complete = readings.filter(({ unknown }) => unknown.length === 0);
  const passes = await Promise.all(complete.map(({ words }) => passesChecksum(words)));
  const valid = complete.filter((_, at) => passes[at]);

  const whole = complete.find(({ run }) => run.length === tokens.length);
  const rivals = valid.filter(({ run }) => !whole || lacksOnlyLabels(run, tokens, valid.includes(whole)));
  const { run, words, unknown } =
    pickOne(rivals) ??
    pickOne(complete.filter((each) => each.run.length === Math.max(...complete.map(({ run }) => run.length)))) ??
    readings[0] ??
    readPart(tokens, lists);
  const hasOtherText = run.length < tokens.length;
  if (hasOtherText && run.length > 0 && mentionsPassphrase(tokens, run)) {
    throw refuse('This text seems to hold a passphrase or a password too. Give the recovery words alone.');
  }
  return { words, unknown, isValid: rivals.length > 0, hasOtherText, firstNumber: findFirstNumber(run) };
}

async function passesChecksum(words: string[]): Promise<boolean> {
  return (await isBip39Phrase(words)) || (isEnglish(words) && isTonPhrase(words));
}

function read(run: Token[], list: WordList): Reading {
  const typed = toOrderedWords(run);
  const found = typed.map((word) => findWord(list, word));
  const unknown = [...found.keys()].filter((at) => !found[at]);
  return { run, words: typed.map((word, at) => found[at] ?? word), unknown };
}

/** Those of a phrase's length, the likelier first. Of two that are as good, the later: titles are commoner than notes. */
function listReadings(tokens: Token[], list: WordList): Reading[] {
  const listed = new Set(tokens.map(({ word }) => word).filter((word) => findWord(list, word)));
  const isListed = (word: string): boolean => listed.has(word);
  const whole = PHRASE_LENGTHS.includes(tokens.length) ? [tokens] : [];
  return [...listRuns(dropLabels(tokens, isListed), isListed).toReversed(), ...whole]
    .filter((run) => run.filter(({ word }) => !isListed(word)).length <= MAX_SLIPS)
    .map((run) => read(run, list))
    .sort((a, b) => a.unknown.length - b.unknown.length || b.run.length - a.run.length);
}

/** While the language is in doubt, shortened words stay as they are. */
function readPart(tokens: Token[], lists: WordList[]): Reading {
  const [first, ...others] = lists.map((list) => {
    const unlabelled = dropLabels(tokens, (word) => findWord(list, word) !== undefined);
    return read(2 * unlabelled.length >= tokens.length ? unlabelled : tokens, list);
  }) as [Reading, ...Reading[]];
  const isInDoubt = others.some(({ words }) => String(words) !== String(first.words));
  return isInDoubt ? { ...first, words: toOrderedWords(first.run) } : first;
}

function pickOne([first, ...others]: Reading[]): Reading | undefined {
  const other = others.find(({ words }) => String(words) !== String(first?.words));
  if (!first || !other) return first;
  if (other.run.length === first.run.length && other.run[0] === first.run[0]) {
    throw refuse('These words fit the lists of two languages. Write each word in full, with its accents.');
  }
  throw refuse(
    'This text can be read as two different phrases. Give the recovery words alone, with no label or title.',
  );
}

// BIP-39's word lists. Only English comes with this module; the others load when a word is not English.
import { validateMnemonic } from '@scure/bip39';
import { wordlist as english } from '@scure/bip39/wordlists/english.js';

export interface WordList {
  /** In NFKD, the form that a seed is made from. */
  words: string[];
  /** Each word without its accents, by its first letters. */
  byStart: Map<string, { plain: string; word: string }>;
}

/** In every list this many letters name one word, so metal backups keep no more. */
const TELLING_LETTERS = 4;

/** No list has two words that differ only by a Latin accent. Japanese voicing marks do tell words apart, and stay. */
export function withoutAccents(word: string): string {
  return word
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
}

function index(words: string[]): WordList {
  const entries = words.map((word) => ({ plain: withoutAccents(word), word }));
  return { words, byStart: new Map(entries.map((entry) => [entry.plain.slice(0, TELLING_LETTERS), entry])) };
}

async function loadOtherLists(): Promise<WordList[]> {
  const modules = await Promise.all([
    import('@scure/bip39/wordlists/spanish.js'),
    import('@scure/bip39/wordlists/french.js'),
    import('@scure/bip39/wordlists/italian.js'),
    import('@scure/bip39/wordlists/portuguese.js'),
    import('@scure/bip39/wordlists/czech.js'),
    import('@scure/bip39/wordlists/japanese.js'),
    import('@scure/bip39/wordlists/korean.js'),
    import('@scure/bip39/wordlists/simplified-chinese.js'),
    import('@scure/bip39/wordlists/traditional-chinese.js'),
  ]);
  return modules.map(({ wordlist }) => index(wordlist));
}

let englishList: WordList | undefined;
let otherLists: WordList[] | undefined;

/** French shares a hundred words with English. A phrase made of these alone is English. */
export function isEnglish(words: string[]): boolean {
  return words.every((word) => english.includes(word));
}

/** The lists that these words may be from, English first. */
export async function loadListsFor(words: string[]): Promise<WordList[]> {
  englishList ??= index(english);
  if (isEnglish(words)) return [englishList];
  otherLists ??= await loadOtherLists();
  return [englishList, ...otherLists];
}

/** The list's own spelling of a word that may lack its accents, or be cut after four letters or more. */
export function findWord({ byStart }: WordList, typed: string): string | undefined {
  const plain = withoutAccents(typed);
  const entry = byStart.get(plain.slice(0, TELLING_LETTERS));
  return entry?.plain.startsWith(plain) ? entry.word : undefined;
}

/** Those of the lists that know the most of these words. */
export function pickLikeliest(lists: WordList[], words: string[]): WordList[] {
  // A label may stand before each word.
  const distinct = [...new Set(words)];
  const counts = lists.map((list) => distinct.filter((word) => findWord(list, word)).length);
  const most = Math.max(...counts);
  return lists.filter((_, at) => counts[at] === most);
}

/** The BIP-39 checksum, in whichever language the words are. */
export async function isBip39Phrase(words: string[]): Promise<boolean> {
  return (await loadListsFor(words)).some((list) => validateMnemonic(words.join(' '), list.words));
}

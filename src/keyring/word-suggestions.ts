// What the import screen says of each word as it is typed.
import { findWord, loadListsFor, pickLikeliest, type WordList, withoutAccents } from '../common/word-lists.ts';
import type { WordReview } from '../messages/phrase.ts';

const MAX_SUGGESTIONS = 4;

/** Judges the words by the language that most of them are in. An empty one is a field that has not been filled. */
export async function reviewWords(words: string[]): Promise<WordReview[]> {
  const typed = words.filter(Boolean);
  const lists = pickLikeliest(await loadListsFor(typed), typed);
  const [list] = lists as [WordList];
  return words.map((word) => {
    const found = findWord(list, word);
    const isCertain = lists.every((other) => (findWord(other, word) ?? found) === found);
    if (found || word === '') return { spelling: isCertain ? found : undefined };
    return { suggestions: suggestWords(list, word) };
  });
}

/** Words that the typed one starts, or is one slip of the hand away from, or shares its start with. */
function suggestWords({ byStart }: WordList, word: string): string[] {
  const typed = withoutAccents(word);
  const entries = [...byStart.values()];
  const completions = entries.filter(({ plain }) => plain.startsWith(typed));
  // Every Chinese word is one slip from every other.
  const near = typed.length > 1 ? entries.filter(({ plain }) => isOneSlipApart(typed, plain)) : [];
  const alike = entries.filter(({ plain }) => plain.startsWith(typed.slice(0, 4)));
  return [...new Set([...completions, ...near, ...alike])].slice(0, MAX_SUGGESTIONS).map((entry) => entry.word);
}

/** One letter changed, added or dropped, or two swapped. */
function isOneSlipApart(one: string, other: string): boolean {
  let same = 0;
  while (same < one.length && one[same] === other[same]) same += 1;
  const [a, b] = [one.slice(same), other.slice(same)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || `${a[1]}${a[0]}${a.slice(2)}` === b;
}

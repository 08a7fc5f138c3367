import { wordlist } from '@scure/bip39/wordlists/english.js';

const MAX_SUGGESTIONS = 4;

export function isKnownWord(word: string): boolean {
  return wordlist.includes(word);
}

/** Words that the typed one starts (metal backups keep four letters), or is one slip of the hand away from. */
export function suggestWords(typed: string): string[] {
  const completions = wordlist.filter((word) => word.startsWith(typed));
  const near = wordlist.filter((word) => isOneSlipApart(typed, word));
  const alike = wordlist.filter((word) => word.startsWith(typed.slice(0, 4)));
  return [...new Set([...completions, ...near, ...alike])].slice(0, MAX_SUGGESTIONS);
}

/** One letter changed, added or dropped, or two swapped. */
function isOneSlipApart(one: string, other: string): boolean {
  let same = 0;
  while (same < one.length && one[same] === other[same]) same += 1;
  const [a, b] = [one.slice(same), other.slice(same)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || `${a[1]}${a[0]}${a.slice(2)}` === b;
}

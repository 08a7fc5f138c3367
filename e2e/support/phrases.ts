// Fixed phrases in each of BIP-39's languages.
import { createHash } from 'node:crypto';
import { entropyToMnemonic } from '@scure/bip39';

const LANGUAGES =
  'english spanish french italian portuguese czech japanese korean simplified-chinese traditional-chinese'.split(' ');

export const LISTS: Record<string, string[]> = {};
for (const name of LANGUAGES) {
  const path = `@scure/bip39/wordlists/${name}.js`;
  LISTS[name] = (await import(path)).wordlist;
}

/** Always the same words for the same arguments, in NFKD. */
export function phraseIn(language: string, length: number, serial = 0): string[] {
  const entropy = createHash('sha256').update(`${language} ${length} ${serial}`).digest();
  return entropyToMnemonic(entropy.subarray(0, (length / 3) * 4), LISTS[language]).split(/\s/);
}

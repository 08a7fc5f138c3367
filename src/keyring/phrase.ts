import { generateMnemonic, validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { InputError } from '../common/errors.ts';
import { PHRASE_LENGTHS, splitPhrase } from '../common/phrase.ts';
import type { PhraseCheck } from '../messages/wallet.ts';
import { isTonPhrase, needsTonPassword } from '../ton/phrase.ts';

/** Draws BIP-39 phrases until one also passes TON's checksum (1 in 256), so that both kinds of wallet accept it. */
export async function generatePhrase(): Promise<string[]> {
  for (;;) {
    const words = generateMnemonic(wordlist, 256).split(' ');
    if (await isTonPhrase(words)) return words;
  }
}

/** An error gives a word's place and never the word. */
export function readWords(phrase: string): string[] {
  const words = splitPhrase(phrase);
  if (!PHRASE_LENGTHS.includes(words.length)) {
    throw new InputError(`A phrase has 12, 15, 18, 21 or 24 words, and this one has ${words.length}.`, 'phrase');
  }
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown !== -1) throw new InputError(`Word ${unknown + 1} is not in the list of recovery words.`, 'phrase');
  return words;
}

export async function checkPhrase(phrase: string, passphrase: string): Promise<PhraseCheck> {
  const words = readWords(phrase);
  return {
    isBip39: validateMnemonic(words.join(' '), wordlist),
    isTon: await isTonPhrase(words, passphrase),
    seemsToNeedPassword: passphrase === '' && (await needsTonPassword(words)),
  };
}

import { generateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { InputError } from '../common/errors.ts';
import { PHRASE_LENGTHS, UNKNOWN_LANGUAGE } from '../common/phrase.ts';
import { isBip39Phrase, isEnglish } from '../common/word-lists.ts';
import type { PhraseCheck } from '../messages/wallet.ts';
import { isTonPhrase, needsTonPassword } from '../ton/phrase.ts';
import { findWords } from './phrase-text.ts';

/** Draws BIP-39 phrases until one also passes TON's checksum (1 in 256), so that both kinds of wallet accept it. */
export async function generatePhrase(): Promise<string[]> {
  for (;;) {
    const words = generateMnemonic(wordlist, 256).split(' ');
    if (await isTonPhrase(words)) return words;
  }
}

/** The words as their list spells them, in NFKD. An error gives a word's place and never the word. */
export async function readWords(phrase: string): Promise<string[]> {
  const { words, unknown } = await findWords(phrase);
  const refuse = (message: string): InputError => new InputError(message, 'phrase');
  if (!PHRASE_LENGTHS.includes(words.length)) {
    throw refuse(`A phrase has 12, 15, 18, 21 or 24 words, and this one has ${words.length}.`);
  }
  if (2 * unknown.length > words.length) throw refuse(UNKNOWN_LANGUAGE);
  if (unknown[0] !== undefined) throw refuse(`Word ${unknown[0] + 1} is not in the list of recovery words.`);
  return words;
}

export async function checkPhrase(phrase: string, passphrase: string): Promise<PhraseCheck> {
  const words = await readWords(phrase);
  // TON wallets make only English phrases. Another passes their checksum by chance.
  const mayBeTon = isEnglish(words);
  return {
    isBip39: await isBip39Phrase(words),
    isTon: mayBeTon && (await isTonPhrase(words, passphrase)),
    seemsToNeedPassword: mayBeTon && passphrase === '' && (await needsTonPassword(words)),
  };
}

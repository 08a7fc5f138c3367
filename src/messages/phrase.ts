// The import screen asks the worker about words, so that the ten word lists are shipped once.
import * as v from 'valibot';
import { takes } from './call.ts';

/** The recovery words in a text. They may be only a part of a phrase. */
export interface FoundWords {
  /** As their list spells them, where that is known. */
  words: string[];
  /** The places, from 0, of those that are not in the list. */
  unknown: number[];
  /** They are a whole phrase, by a checksum. */
  isValid: boolean;
  /** A label, a title or a note was left out. */
  hasOtherText: boolean;
  /** Where the text's own numbering starts. */
  firstNumber?: number;
}

export interface WordReview {
  /** The whole word, with its accents. */
  spelling?: string;
  /** Only a word that is not in the list has these, even if there are none. */
  suggestions?: string[];
}

const word = v.pipe(v.string(), v.maxLength(4096));

export const phraseCalls = {
  'wallet.findWords': takes({ text: v.string() }).gives<FoundWords>(),
  'wallet.reviewWords': takes({ words: v.pipe(v.array(word), v.maxLength(24)) }).gives<WordReview[]>(),
};

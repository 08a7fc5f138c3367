// These need the word lists, which a waking worker must not have to load.
import type { Handlers } from '../../messages/call.ts';
import type { phraseCalls } from '../../messages/phrase.ts';

export const phraseHandlers: Handlers<typeof phraseCalls> = {
  'wallet.findWords': async ({ text }) => (await import('../../keyring/phrase-text.ts')).findWords(text),
  'wallet.reviewWords': async ({ words }) => (await import('../../keyring/word-suggestions.ts')).reviewWords(words),
};

import { expect, test } from 'vitest';
import { suggestWords } from './suggestions.ts';

test.each(['aban', 'abandn', 'abanndon', 'abnadon', 'sbandon'])('suggests the word meant by %s', (typed) => {
  expect(suggestWords(typed)[0]).toBe('abandon');
});

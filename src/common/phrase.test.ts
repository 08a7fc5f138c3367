import { expect, test } from 'vitest';
import { splitPhrase } from './phrase.ts';

test.each([
  'Legal WINNER Thank year',
  '1. legal 2. winner 3. thank 4. year',
  '1)legal\r\n2)winner\r\n3)thank\r\n4)year\r\n',
  '1 legal\t3 thank\n2 winner\t4 year',
  'legal, winner,thank ; year.',
  '["legal","winner","thank","year"]',
  '\ufefflegal\u00a0winner\u200bthank\u3000ye\u00adar',
  'ｌｅｇａｌ winner thank year',
])('splits %j', (text) => {
  expect(splitPhrase(text)).toEqual(['legal', 'winner', 'thank', 'year']);
});

test('keeps a word with a slip in it whole, so that it is marked and not split', () => {
  expect(splitPhrase('legal w1nner')).toEqual(['legal', 'w1nner']);
});

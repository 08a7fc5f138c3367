import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasHidden, revealHidden, tidyInput } from './text.ts';

test('writes out characters that hide or turn text round', () => {
  expect(revealHidden('pay\u202e01\u200b\0\r\nnow')).toBe('pay⟨U+202E⟩01⟨U+200B⟩⟨U+0000⟩⟨U+000D⟩\nnow');
  fc.assert(fc.property(fc.string({ unit: 'binary' }), (text) => !hasHidden(revealHidden(text))));
});

test.each([' abc\n', '"abc"', '“ abc ”', '<abc>', '\u200ea\u200bbc'])('tidies %j', (pasted) => {
  expect(tidyInput(pasted)).toBe('abc');
});

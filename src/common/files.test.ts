import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeTextFile } from './files.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');

test('reads JSON in UTF-8 and UTF-16 of either order, marked or not', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.constantFrom('', '\ufeff'), (value, mark) => {
      const text = JSON.stringify({ value });
      for (const bytes of [Buffer.from(mark + text), utf16(mark + text), utf16(mark + text).swap16()]) {
        expect(decodeTextFile(bytes)).toBe(text);
      }
    }),
  );
});

test('refuses another encoding instead of guessing', () => {
  expect(() => decodeTextFile(Buffer.from('{"passphrase":"é"}', 'latin1'))).toThrow('Save it as UTF-8');
});

test('refuses a file one byte over the limit', () => {
  expect(decodeTextFile(Buffer.alloc(256 * 1024, 'a'))).toHaveLength(256 * 1024);
  expect(() => decodeTextFile(Buffer.alloc(256 * 1024 + 1, 'a'))).toThrow('limit of 256 KiB');
});

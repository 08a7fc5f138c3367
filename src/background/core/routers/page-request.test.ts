import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WalletError } from '../../../common/errors.ts';
import { parsePageRequest } from './page-request.ts';

const withParams = (json) => `{"method":"m","params":${json}}`;
const nested = (levels) => withParams('['.repeat(levels - 1) + ']'.repeat(levels - 1));
const sized = (bytes) => withParams(`"${'a'.repeat(bytes - withParams('""').length)}"`);

test('takes 32 levels and 1 MiB, and refuses one more of either', () => {
  expect(parsePageRequest(nested(32)).method).toBe('m');
  expect(parsePageRequest(sized(2 ** 20)).method).toBe('m');
  for (const levels of [33, 400_000]) expect(() => parsePageRequest(nested(levels))).toThrow('limit of 32 levels');
  expect(() => parsePageRequest(sized(2 ** 20 + 1))).toThrow('limit of 1 MiB');
  expect(() => parsePageRequest(withParams(`"${'é'.repeat(2 ** 19)}"`))).toThrow('limit of 1 MiB');
});

test('gives back any method and params', () => {
  fc.assert(
    fc.property(fc.string(), fc.json({ maxDepth: 5 }), (method, json) => {
      const text = `{"method":${JSON.stringify(method)},"params":${json}}`;
      expect(parsePageRequest(text)).toEqual(JSON.parse(text));
    }),
  );
});

test('gives a request or a named error for any text', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.json()), (text) => {
      try {
        return typeof parsePageRequest(text).method === 'string';
      } catch (error) {
        return error instanceof WalletError;
      }
    }),
  );
});

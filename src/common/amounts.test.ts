import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAmount, parseAmount, toDecimalText } from './amounts.ts';
import { InputError } from './errors.ts';

const parseTon = (typed, locale = 'en') => parseAmount(typed, 9, 'amount', locale);

test.each([
  ['1', 1_000_000_000n],
  ['1,5', 1_500_000_000n],
  ['.5', 500_000_000n],
  ['5.', 5_000_000_000n],
  ['0,001', 1_000_000n],
  ['1.000', 1_000_000_000n],
  ['1 000.25', 1_000_250_000_000n],
  ['1\u00a0000,25', 1_000_250_000_000n],
  ["1'000.25", 1_000_250_000_000n],
  ['1,000.25', 1_000_250_000_000n],
  ['1.000,25', 1_000_250_000_000n],
  ['1,000,000', 1_000_000_000_000_000n],
  [' \u200b0.000000001 ', 1n],
  ['1.5000000000', 1_500_000_000n],
])('reads %j', (typed, nano) => {
  expect(parseTon(typed)).toBe(nano);
});

test.each([
  ['1,000', 'Which do you mean? Type 1000 or 1.'],
  ['1,234', 'Type 1234 or 1,2340.'],
  ['0.0000000001', 'at most 9 decimal places'],
  ['1e3', 'in digits'],
  ['0x10', 'in digits'],
  ['1 00', 'in digits'],
  ['1.2.3', 'in digits'],
  ['.', 'in digits'],
  ['-1', 'cannot be negative'],
  [' ', 'Enter an amount'],
  ['9'.repeat(401), 'at most 400 characters'],
])('refuses %j', (typed, message) => {
  expect(() => parseTon(typed)).toThrow(message);
});

test('asks about 1.000 where a point separates thousands', () => {
  expect(() => parseTon('1.000', 'de')).toThrow('two ways');
});

test('refuses a fraction of a token that has no decimals', () => {
  expect(() => parseAmount('1.5', 0)).toThrow('whole number');
});

test('shows amounts exactly, with the separators of the locale', () => {
  expect(formatAmount(12_345_678_901_234_567_891n, 9, 'en')).toBe('12,345,678,901.234567891');
  expect(formatAmount(-1_234_500n, 3, 'de')).toBe('−1.234,5');
});

test('reads back any amount that it wrote', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 120n), fc.nat(18), (amount, decimals) => {
      expect(parseAmount(toDecimalText(amount, decimals), decimals, 'amount', 'en')).toBe(amount);
    }),
  );
});

test('gives an amount or a named error for any text', () => {
  const typed = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(..."0159 ,.'-e") }));
  fc.assert(
    fc.property(typed, (text) => {
      try {
        return parseTon(text) >= 0n;
      } catch (error) {
        return error instanceof InputError && error.field === 'amount';
      }
    }),
    { numRuns: 2000 },
  );
});

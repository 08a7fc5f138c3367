import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, mutatedText } from '../../e2e/support/mutations.ts';
import { formatAmount, parseAmount, toDecimalText } from './amounts.ts';
import { toLatinNumerals } from './numerals.ts';

const parseTon = (typed, locale = 'en') => parseAmount(typed, 9, 'amount', locale, ['GRAM', 'TON']);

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
  ...['１２．５', '12。5', '１2，5', '۱۲٫۵', '\u200f١٢،٥', '१२.५', '๑๒.๕', '𝟙𝟚.𝟝'].map((typed) => [
    typed,
    12_500_000_000n,
  ]),
  ['١٫٢٣٤', 1_234_000_000n],
  ['١٬٢٣٤', 1_234_000_000_000n],
  ['1,23,456.5', 123_456_500_000_000n],
  ...['5 TON', '5ton', 'TON 5', '+5 GRAM', '５\u3000ＴＯＮ'].map((typed) => [typed, 5_000_000_000n]),
])('reads %j', (typed, nano) => {
  expect(parseTon(typed)).toBe(nano);
});

test.each([
  ['1,000', 'Which do you mean? Type 1000 or 1.'],
  ['1,234', 'Type 1234 or 1,2340.'],
  ['0.0000000001', 'at most 9 decimal places'],
  ['１，０００', 'two ways'],
  ['1,000 TON', 'two ways'],
  ['5 USDT', '"USDT" is not the symbol of the chosen asset, GRAM'],
  ['$5', '"$" is not the symbol'],
  ['5 tsTON', '"tsTON" is not the symbol'],
  ['5k', '"k" is not the symbol'],
  ['1\u06605', 'two scripts'],
  ...['5²', '1½', '①', 'TON', 'TON 5 TON', '5 TON 5', '1,23,45', '1٫2٫3'].map((typed) => [typed, 'in digits']),
  ['−5 GRAM', 'cannot be negative'],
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

test.each([
  ['1000', '000', 1000n],
  ['1 000', '000', 1000n],
  ['5 1INCH', '1INCH', 5n],
  ['5 usdt', 'USD₮', 5n],
  ['5 K', 'K', 5n],
  ['5K', 'K', undefined],
  ['51INCH', '1INCH', undefined],
  ['1e3', 'e3', undefined],
  ['AB25', 'AB2', undefined],
])('in %j, the symbol %j is never taken out of the number', async (typed, symbol, amount) => {
  expect((await assertValueOrRefusal(() => parseAmount(typed, 0, 'amount', 'en', [symbol]))).value).toBe(amount);
});

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const LOCALES = Intl.NumberFormat.supportedLocalesOf([
  ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
  ...'en-IN en-ZA de-CH de-AT fr-CH pt-PT es-MX ar-EG ar-MA fa-AF ff-Adlm nqo ckb fil'.split(' '),
]);

test('reads what Tessera and the locale print, in each locale', () => {
  for (const locale of LOCALES) {
    for (const amount of [5n, 12_500n, 1_234_500n, 123_456_789_012n, 12_345_678_000n]) {
      const own = (Number(amount) / 1000).toLocaleString(locale);
      for (const text of [`${formatAmount(amount, 3, locale)} GRAM`, own]) {
        expect(parseAmount(text, 3, 'amount', locale, ['GRAM']), `${locale} ${text}`).toBe(amount);
      }
    }
  }
});

test('never reads a printed amount as another, and refuses only a lone mark before three digits', () => {
  const amounts = fc.oneof(fc.bigInt(0n, 2n ** 120n), fc.bigInt(0n, 999_999n));
  return fc.assert(
    fc.asyncProperty(
      amounts,
      fc.constantFrom(0, 3, 9),
      fc.constantFrom(...LOCALES),
      async (amount, decimals, locale) => {
        const text = formatAmount(amount, decimals, locale);
        const { value, refusal } = await assertValueOrRefusal(() => parseAmount(text, decimals, 'amount', locale));
        if (refusal) expect(refusal.message).toMatch(/^\d{1,3}[.,]\d{3} can be read two ways/);
        else expect(value).toBe(amount);
      },
    ),
    { numRuns: 1000 },
  );
});

test('reads the digits of every numbering system', () => {
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem').filter((name) => name !== 'hanidec')) {
    expect(parseTon((98_765_432.01).toLocaleString('en', { numberingSystem })), numberingSystem).toBe(
      98_765_432_010_000_000n,
    );
  }
});

test('a damaged amount gives one made of its own digits, or a refusal at its field', () => {
  const typed = fc.constantFrom('1,234,567.89', '1 000,25 TON', '12,34,567', '.5', '۱۲٫۵').chain(mutatedText);
  return fc.assert(
    fc.asyncProperty(typed, async (text) => {
      const { value, refusal } = await assertValueOrRefusal(() => parseTon(text));
      const significant = (digits) => digits.replace(/\D/g, '').replace(/^0+|0+$/g, '');
      if (refusal) expect(refusal.field).toBe('amount');
      else expect(significant(String(value))).toBe(significant(toLatinNumerals(text)));
    }),
    { numRuns: 1000 },
  );
});

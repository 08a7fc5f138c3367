import { InputError } from './errors.ts';
import { hasMixedDigits, toLatinNumerals } from './numerals.ts';
import { clip } from './text.ts';

const MAX_TYPED_LENGTH = 400;
/** Unlike a point or a comma, it never separates thousands. */
const ARABIC_DECIMAL_MARK = '\u066b';
const IN_DIGITS = 'Write the amount in digits, such as 12.5.';
/** In threes, or as in India: `1,23,456`. */
const GROUPED = /^[1-9]\d{0,2}([ ,.'])\d{3}(\1\d{3})*$|^[1-9]\d?([ ,])(\d{2}\3)+\d{3}$/;

function decimalMark(locale?: string): string {
  return (1.5).toLocaleString(locale, { numberingSystem: 'latn' }).charAt(1);
}

/**
 * Reads an amount as people type it (`1,5`, `.5`, `1 000.25`, `１２．５`, `5 TON`) into base units. It never rounds, and
 * never guesses whether `1,000` is one or a thousand. `symbols` are the asset's, with the one that screens show first.
 */
export function parseAmount(
  typed: string,
  decimals: number,
  field = 'amount',
  locale?: string,
  symbols: string[] = [],
): bigint {
  const refuse = (message: string): InputError => new InputError(message, field);
  if (typed.length > MAX_TYPED_LENGTH) throw refuse(`An amount has at most ${MAX_TYPED_LENGTH} characters.`);
  const tidy = typed
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (tidy === '') throw refuse('Enter an amount.');
  const { figure, unit } = splitAtSymbol(tidy, symbols);
  if (/^[-−－]/.test(figure)) throw refuse('An amount cannot be negative.');
  if (unit && symbols[0] !== undefined) {
    throw refuse(`"${clip(unit, 20)}" is not the symbol of the chosen asset, ${clip(symbols[0], 20)}. ${IN_DIGITS}`);
  }
  if (hasMixedDigits(figure)) throw refuse('This amount mixes the digits of two scripts. Write it in one.');
  const text = toLatinNumerals(figure.replace(/^\+/, ''));

  const [, units, mark, thousandths] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(text) ?? [];
  if (mark === ',' || (mark === '.' && decimalMark(locale) !== '.')) {
    const asFraction = thousandths === '000' ? units : `${text}0`;
    throw refuse(`${text} can be read two ways. Which do you mean? Type ${units}${thousandths} or ${asFraction}.`);
  }

  const [whole, fraction] = splitAtDecimalMark(text);
  if (!(/^\d*$/.test(whole) || GROUPED.test(whole)) || !/^\d*$/.test(fraction) || whole + fraction === '') {
    throw refuse(IN_DIGITS);
  }
  if (/[1-9]/.test(fraction.slice(decimals))) {
    throw refuse(decimals === 0 ? 'The amount must be a whole number.' : `Use at most ${decimals} decimal places.`);
  }
  return BigInt(whole.replace(/\D/g, '') + fraction.slice(0, decimals).padEnd(decimals, '0'));
}

/** The text without the asset's symbol. Whatever else stands before or after the figure is given as `unit`. */
function splitAtSymbol(text: string, symbols: string[]): { figure: string; unit: string } {
  const fold = (each: string): string => each.normalize('NFKC').toLowerCase().replaceAll('₮', 't').trim();
  // Anyone can choose a token's symbol. Only a space tells "000" or "k" from a part of the number.
  const isSymbol = (part: string, isSpaced: boolean): boolean =>
    symbols.some((symbol) => fold(symbol) === fold(part)) && (isSpaced ? /[\p{L}\p{S}]/u : /^\p{L}{2}/u).test(part);
  for (let at = 1; at < text.length; at++) {
    const [left, right] = [text.slice(0, at), text.slice(at)];
    if (/\p{L}$/u.test(left) && /^\p{L}/u.test(right)) continue;
    const isSpaced = left.endsWith(' ') || right.startsWith(' ');
    if (isSymbol(right, isSpaced)) return { figure: left.trim(), unit: '' };
    if (isSymbol(left, isSpaced) && (isSpaced || /\p{L}$/u.test(left))) return { figure: right.trim(), unit: '' };
  }
  return { figure: text, unit: /^[\p{L}\p{Sc}]+(?= ?\p{Nd})|(?<=\p{Nd} ?)[\p{L}\p{Sc}]+$/u.exec(text)?.[0] ?? '' };
}

/** The last point or comma is the decimal mark, unless it occurs twice and so separates thousands. */
function splitAtDecimalMark(text: string): [string, string] {
  const [whole = '', ...fraction] = text.split(ARABIC_DECIMAL_MARK);
  if (fraction.length > 0) return [whole, fraction.join('.')];
  const at = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
  const isDecimal = at !== -1 && text.indexOf(text.charAt(at)) === at;
  return isDecimal ? [text.slice(0, at), text.slice(at + 1)] : [text, ''];
}

/** Base units as exact plain text, `1234.5`, for files and links. */
export function toDecimalText(amount: bigint, decimals: number): string {
  const digits = (amount < 0n ? -amount : amount).toString().padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${amount < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
}

/** Base units for display: exact, with the separators of the user's locale. */
export function formatAmount(amount: bigint, decimals: number, locale?: string): string {
  const [whole = '0', fraction] = toDecimalText(amount < 0n ? -amount : amount, decimals).split('.');
  const grouped = BigInt(whole).toLocaleString(locale, { numberingSystem: 'latn' });
  return `${amount < 0n ? '−' : ''}${grouped}${fraction ? decimalMark(locale) + fraction : ''}`;
}

interface Unit {
  name: string;
  symbol: string;
  decimals?: number;
  isCollectible?: boolean;
}

/** An amount with its symbol. Until a token's decimals are known, base units are all that can be said. */
export function formatUnits(amount: bigint, { name, symbol, decimals, isCollectible }: Unit): string {
  if (isCollectible) return `${amount < 0n ? '−' : ''}${/\bNFT\b/.test(name) ? '' : 'NFT '}${name}`;
  if (decimals !== undefined) return `${formatAmount(amount, decimals)} ${symbol}`;
  return `${formatAmount(amount, 0)} base ${amount === 1n || amount === -1n ? 'unit' : 'units'} of ${symbol}`;
}

export function sum(amounts: (bigint | string)[]): bigint {
  return amounts.reduce<bigint>((total, amount) => total + BigInt(amount), 0n);
}

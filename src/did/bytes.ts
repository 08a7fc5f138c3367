import { base58, base64urlnopad, hex } from '@scure/base';
import { InputError } from '../common/errors.ts';
import { tidyInput } from '../common/text.ts';

/** Base58 takes quadratic time, and no key, signature or address comes near this. */
const MAX_BASE58_LENGTH = 4096;
const MULTIBASE = /^z[1-9A-HJ-NP-Za-km-z]*$/;

export function toHex(bytes: Uint8Array): string {
  return `0x${hex.encode(bytes)}`;
}

/** Hex digits in either case, with or without `0x`. `name` is what an error calls the text. */
export function parseHex(text: string, name: string, field?: string): Uint8Array {
  const digits = text.replace(/^0x/i, '');
  if (/[^\da-f]/i.test(digits)) throw new InputError(`${name} must be hex: digits and the letters a to f.`, field);
  if (digits.length % 2) throw new InputError(`${name} has an odd number of hex digits.`, field);
  return hex.decode(digits);
}

/** `z` and base58, as ArcBlock writes addresses and keys. */
export function toMultibase(bytes: Uint8Array): string {
  return `z${base58.encode(bytes)}`;
}

export function parseMultibase(text: string, name: string, field?: string): Uint8Array {
  if (text.length > MAX_BASE58_LENGTH) throw new InputError(`${name} is too long.`, field);
  if (!MULTIBASE.test(text)) {
    throw new InputError(`${name} must be "z" and base58, which has no 0, O, I, l, spaces or signs.`, field);
  }
  return base58.decode(text.slice(1));
}

/** 32 or 64 bytes in either alphabet. Their hex, mistyped or not, has another length. */
const BASE64_KEY = /^(?:[\w+/-]{42}[AEIMQUYcgkosw048]=?|[\w+/-]{85}[AQgw](?:==)?)$/;

/** A key or signature as pasted: hex, base58 after a `z`, or else base64. Its letters say which; nothing is guessed. */
export function parseKeyText(pasted: string, name: string, field?: string): Uint8Array {
  const text = tidyInput(pasted).replace(/\s/g, '');
  if (!text) throw new InputError(`${name} is missing.`, field);
  if (BASE64_KEY.test(text) && !/^(?:0x)?[\da-f]*$/i.test(text) && !MULTIBASE.test(text)) {
    return base64urlnopad.decode(text.replace(/=/g, '').replace(/\+/g, '-').replace(/\//g, '_'));
  }
  return text.startsWith('z') ? parseMultibase(text, name, field) : parseHex(text, name, field);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

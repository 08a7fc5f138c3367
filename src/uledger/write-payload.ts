import { base64 } from '@scure/base';
import { toDecimalText } from '../common/amounts.ts';
import { writeGoJson } from './go-json.ts';
import { type AuthGroups, type Field, type FormValues, PAYLOADS, type PayloadType, type VmValue } from './payloads.ts';
import { assertPlainText } from './transaction.ts';
import { MAX_UINT64, parseAddress, parseHex, parseId, parseUnsigned, refuse } from './typed-input.ts';
import { encodeValue } from './vm-values.ts';

export interface FormContext {
  /** Those of the token that the amounts are in. With 0 they are base units. */
  decimals: number;
  /** That token's, which may stand beside an amount. */
  symbol?: string;
  /** The tokens and contracts that the wallet remembers. */
  knownIds: string[];
}

/** Turns a filled-in form into the payload text that the SDK would write for it. */
export function writePayload(payloadType: PayloadType, form: FormValues, context: FormContext): string {
  const { fields, isText } = PAYLOADS[payloadType];
  const struct: Record<string, unknown> = {};
  for (const field of fields) {
    // A new token's supply is in the decimals and the symbol that the same form gives it.
    const newToken = { decimals: Number(struct.decimals ?? 0), symbol: struct.symbol?.toString() };
    const value = parseField(field, form[field.name], { ...context, ...(payloadType === 'CREATE_TOKEN' && newToken) });
    if (field.isRequired && isEmpty(value)) throw refuse(field, 'must not be empty');
    if (isText) return String(value);
    if (!(field.isOmittable && isEmpty(value))) struct[field.name] = value;
  }
  return writeGoJson(struct);
}

function isEmpty(value: unknown): boolean {
  return !value || (Array.isArray(value) && value.length === 0) || (value instanceof Map && value.size === 0);
}

function parseField(field: Field, input: FormValues[string], { decimals, symbol, knownIds }: FormContext): unknown {
  const typed = typeof input === 'string' ? input : '';
  const isBlank = typed.trim() === '';
  assertPlainText(typed, field.label, field.name);
  switch (field.kind) {
    case 'address':
      return isBlank ? '' : parseAddress(typed, field);
    case 'token':
      return isBlank ? '' : parseId(typed, field, knownIds);
    case 'text':
    case 'choice':
    case 'source':
      return typed;
    case 'flag':
      return input === true;
    case 'integer':
      return isBlank ? 0n : parseUint(typed, field);
    case 'amount':
      return isBlank ? 0n : parseUint(typed, field, decimals, symbol ? [symbol] : []);
    case 'integers':
      return parseList(typed, field);
    case 'bytes':
      return base64.encode(parseHex(typed, field));
    case 'permissions':
      return parseGroups((input ?? []) as AuthGroups, field);
    case 'arguments':
      return ((input ?? []) as VmValue[]).map((value, index) => ({
        value: base64.encode(encodeValue(value, `Argument ${index + 1}`)),
      }));
  }
}

function parseUint(typed: string, field: Field, decimals = 0, symbols: string[] = []): bigint {
  const [number, max] = [parseUnsigned(typed, field, decimals, symbols), field.max ?? MAX_UINT64];
  if (number > max) throw refuse(field, `can be at most ${toDecimalText(max, decimals)}`);
  return number;
}

function parseList(list: string, field: Field): bigint[] {
  const typed = list.replace(/[，、،]/g, ',');
  if (/\p{Nd},\p{Nd}{3}(?!\p{Nd})/u.test(typed)) {
    throw refuse(field, 'can be read two ways. Put a space after each comma, and no separator inside a number');
  }
  return (typed.match(/[^\s,;]+/g) ?? []).map((item) => parseUint(item, field));
}

function parseGroups(groups: AuthGroups, field: Field): Map<string, unknown> {
  const parsed = new Map<string, unknown>();
  for (const [name, { create, read, update, delete: remove }] of groups) {
    assertPlainText(name, field.label, field.name);
    if (name.trim() === '' || parsed.has(name)) throw refuse(field, 'need a different name for each group');
    parsed.set(name, { create, read, update, delete: remove });
  }
  return parsed;
}

import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../common/errors.ts';
import { decodeUtf8 } from '../common/text.ts';
import { sortByKey } from './go-json.ts';
import { VM_TYPES, type VmValue } from './payloads.ts';
import { type Place, parseHex, parseUnsigned, refuse } from './typed-input.ts';

const MAX_DEPTH = 32;
const WIDTHS: Partial<Record<VmValue['type'], number>> = {
  null: 0,
  bool: 1,
  int32: 4,
  int64: 8,
  float32: 4,
  float64: 8,
};

type Scalar = Exclude<VmValue, { type: 'array' | 'map' }>;

/** A scalar is tag, length and data. A container is tag, count, length and its encoded items. */
export function encodeValue(item: VmValue, label = 'The argument'): Uint8Array {
  return encodeAt(item, { name: 'args', label }, 0);
}

function encodeAt(item: VmValue, place: Place, depth: number): Uint8Array {
  if (depth > MAX_DEPTH) throw refuse(place, `is nested more than ${MAX_DEPTH} deep`);
  const tag = Uint8Array.of(VM_TYPES.indexOf(item.type));
  const sized = (bytes: Uint8Array): Uint8Array => concatBytes(numberToBytesBE(bytes.length, 4), bytes);
  if (item.type !== 'array' && item.type !== 'map') return concatBytes(tag, sized(encodeScalar(item, place)));
  const children = item.type === 'array' ? item.value : flattenMap(item.value, place);
  // Spread into one call, a long list would overflow the stack.
  const contents = Uint8Array.from(children.flatMap((child) => [...encodeAt(child, place, depth + 1)]));
  return concatBytes(tag, numberToBytesBE(item.value.length, 4), sized(contents));
}

function flattenMap(entries: [string, VmValue][], place: Place): VmValue[] {
  if (new Map(entries).size < entries.length) throw refuse(place, 'has a map with the same key twice');
  return sortByKey(entries).flatMap(([key, value]) => [{ type: 'string', value: key }, value]);
}

function encodeScalar(item: Scalar, place: Place): Uint8Array {
  switch (item.type) {
    case 'null':
      return new Uint8Array();
    case 'bool':
      return Uint8Array.of(item.value ? 1 : 0);
    case 'string':
      if (!item.value.isWellFormed()) throw refuse(place, 'holds half of a character (a lone surrogate)');
      return utf8ToBytes(item.value);
    case 'bytes':
      return parseHex(item.value, place);
    case 'int32':
    case 'int64':
      return encodeInteger(item.value.trim(), item.type === 'int32' ? 32 : 64, place);
    default:
      return encodeFloat(item.value.trim(), item.type === 'float32' ? 32 : 64, place);
  }
}

function encodeInteger(typed: string, bits: number, place: Place): Uint8Array {
  const integer = parseUnsigned(typed.replace(/^[-−+]/, ''), place) * (/^[-−]/.test(typed) ? -1n : 1n);
  if (BigInt.asIntN(bits, integer) !== integer) throw refuse(place, `is outside the range of an int${bits}`);
  return numberToBytesBE(BigInt.asUintN(bits, integer), bits / 8);
}

function encodeFloat(typed: string, bits: number, place: Place): Uint8Array {
  if (!/^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity)|NaN)$/.test(typed)) {
    throw refuse(place, 'must be a number with a point, such as 1.5 or -2e9');
  }
  const number = bits === 32 ? Math.fround(Number(typed)) : Number(typed);
  if (/\d/.test(typed) && !Number.isFinite(number)) throw refuse(place, `is outside the range of a float${bits}`);
  const view = new DataView(new ArrayBuffer(bits / 8));
  view[bits === 32 ? 'setFloat32' : 'setFloat64'](0, number);
  return new Uint8Array(view.buffer);
}

/** Reads exactly one value. Unlike the SDK's reader it checks every length and follows nested containers. */
export function decodeValue(bytes: Uint8Array): VmValue {
  const [value, ...others] = decodeAll(bytes, 0);
  if (!value || others.length > 0) throw malformed();
  return value;
}

function malformed(): InputError {
  return new InputError('The argument is not a value that contracts can read.', 'args');
}

function decodeAll(bytes: Uint8Array, depth: number): VmValue[] {
  let offset = 0;
  const take = (length: number): Uint8Array => {
    offset += length;
    if (offset > bytes.length || depth > MAX_DEPTH) throw malformed();
    return bytes.subarray(offset - length, offset);
  };
  const takeNumber = (length: number): number => Number(bytesToNumberBE(take(length)));
  const values: VmValue[] = [];
  while (offset < bytes.length) {
    const type = VM_TYPES[takeNumber(1)];
    if (!type) throw malformed();
    if (type === 'array' || type === 'map') {
      const count = takeNumber(4);
      const items = decodeAll(take(takeNumber(4)), depth + 1);
      if (items.length !== (type === 'map' ? 2 * count : count)) throw malformed();
      values.push(type === 'map' ? { type, value: pairUp(items) } : { type, value: items });
    } else {
      values.push(decodeScalar(type, take(takeNumber(4))));
    }
  }
  return values;
}

function pairUp(items: VmValue[]): [string, VmValue][] {
  const entries = new Map<string, VmValue>();
  for (let index = 0; index < items.length; index += 2) {
    const [key, value] = items.slice(index, index + 2);
    if (key?.type !== 'string' || !value || entries.has(key.value)) throw malformed();
    entries.set(key.value, value);
  }
  return [...entries];
}

function decodeScalar(type: Scalar['type'], data: Uint8Array): Scalar {
  if (data.length !== (WIDTHS[type] ?? data.length)) throw malformed();
  switch (type) {
    case 'null':
      return { type };
    case 'bool':
      if (bytesToNumberBE(data) > 1n) throw malformed();
      return { type, value: data[0] === 1 };
    case 'string': {
      const value = decodeUtf8(data);
      if (value === undefined) throw malformed();
      return { type, value };
    }
    case 'bytes':
      return { type, value: bytesToHex(data) };
    case 'int32':
    case 'int64':
      return { type, value: BigInt.asIntN(8 * data.length, bytesToNumberBE(data)).toString() };
    default: {
      const number = new DataView(data.buffer, data.byteOffset)[type === 'float32' ? 'getFloat32' : 'getFloat64'](0);
      return { type, value: Object.is(number, -0) ? '-0' : String(number) };
    }
  }
}

/** A value on one line, with each number's type, such as `{"sizes": [int32 1, null]}`. */
export function formatValue(item: VmValue): string {
  switch (item.type) {
    case 'null':
      return 'null';
    case 'bool':
    case 'string':
      return JSON.stringify(item.value);
    case 'array':
      return `[${item.value.map(formatValue).join(', ')}]`;
    case 'map':
      return `{${item.value.map(([key, value]) => `${JSON.stringify(key)}: ${formatValue(value)}`).join(', ')}}`;
    default:
      return `${item.type} ${item.value}`;
  }
}

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { WalletError } from '../common/errors.ts';
import { decodeValue, encodeValue, formatValue } from './vm-values.ts';

const encode = (value) => encodeValue(value, 'Argument 1');

/** The vectors write an int32 as a number, and floats and the order of a map in their own way. */
function tidy({ type, value }) {
  if (type === 'array') return { type, value: value.map(tidy) };
  if (type === 'map') return { type, value: value.map(([key, item]) => [key, tidy(item)]) };
  return { type, value: type === 'int32' ? String(value) : value };
}

function meaning({ type, value }) {
  if (type === 'array') return value.map(meaning);
  if (type === 'map') return new Map(value.map(([key, item]) => [key, meaning(item)]));
  return [type, type.startsWith('float') ? Number(value) : value];
}

test.each(readVectors('uledger/serializer.json').cases)('encodes as the SDK and decodes again (%#)', (vector) => {
  expect(bytesToHex(encode(tidy(vector.input)))).toBe(vector.encodedHex);
  expect(meaning(decodeValue(hexToBytes(vector.encodedHex)))).toEqual(meaning(tidy(vector.input)));
});

const of = (type, value) => fc.record({ type: fc.constant(type), value });
const text = fc.string({ unit: 'grapheme' });
const { anyValue } = fc.letrec((tie) => ({
  anyValue: fc.oneof(
    { maxDepth: 4 },
    fc.constant({ type: 'null' }),
    of('bool', fc.boolean()),
    of('int32', fc.integer().map(String)),
    of('int64', fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)),
    of('float32', fc.float().map(String)),
    of('float64', fc.double().map(String)),
    of('string', text),
    of('bytes', fc.uint8Array().map(bytesToHex)),
    of('array', fc.array(tie('anyValue'))),
    of('map', fc.uniqueArray(fc.tuple(text, tie('anyValue')), { selector: ([key]) => key })),
  ),
}));

test('any value survives a round trip', () => {
  fc.assert(fc.property(anyValue, (value) => void expect(meaning(decodeValue(encode(value)))).toEqual(meaning(value))));
});

test('a value with any byte changed or cut off is read or refused by name', () => {
  const damage = fc.property(anyValue, fc.nat(), fc.nat(255), fc.nat(2), (value, at, byte, cut) => {
    const bytes = encode(value);
    bytes[at % bytes.length] = byte;
    try {
      formatValue(decodeValue(bytes.subarray(0, bytes.length - cut)));
    } catch (error) {
      expect(error).toBeInstanceOf(WalletError);
    }
  });
  fc.assert(damage, { numRuns: 500 });
});

const nested = (depth) => (depth === 0 ? { type: 'null' } : { type: 'array', value: [nested(depth - 1)] });

test.each([
  [{ type: 'int32', value: '2147483648' }, 'Argument 1 is outside the range of an int32'],
  [{ type: 'int64', value: '-9223372036854775809' }, 'range of an int64'],
  [{ type: 'int64', value: '1.5' }, 'whole number'],
  [{ type: 'float32', value: '1e39' }, 'range of a float32'],
  [{ type: 'float64', value: '' }, 'must be a number'],
  [{ type: 'bytes', value: 'abc' }, 'must be hex'],
  [{ type: 'map', value: Array(2).fill(['a', { type: 'null' }]) }, 'same key twice'],
  [nested(33), 'nested more than 32'],
])('refuses a bad argument with its cause (%#)', (value, cause) => {
  expect(() => encode(value)).toThrow(cause);
});

test('shows the type of each number, and quotes text so that it cannot pass for one', () => {
  const list = {
    type: 'array',
    value: [
      { type: 'int32', value: '1' },
      { type: 'string', value: '", int32 2' },
    ],
  };
  expect(formatValue({ type: 'map', value: [['k', list]] })).toBe('{"k": [int32 1, "\\", int32 2"]}');
});

import { hexToBytes } from '@noble/hashes/utils.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { WalletError } from '../common/errors.ts';
import { PAYLOAD_TYPES, PAYLOADS } from './payloads.ts';
import { readPayload } from './read-payload.ts';
import { findOtherReadings } from './replay.ts';
import { decodeValue } from './vm-values.ts';
import { writePayload } from './write-payload.ts';

const [TOKEN, ALICE] = ['ab'.repeat(32), 'cd'.repeat(32)];
const write = (type, form, decimals = 0) => writePayload(type, form, { decimals, knownIds: ['EF'.repeat(32)] });
const transfer = (rest) => `{"tokenAddress":"${TOKEN}","to":"${ALICE}"${rest}}`;

/** A vector's struct as a person would type it into the form. */
function toForm({ args, authGroups, tokenIds, amounts, decimals, initialSupply, ...rest }) {
  return {
    ...rest,
    args: args?.map(({ value }) => decodeValue(hexToBytes(value))),
    authGroups: Object.entries(authGroups ?? {}).reverse(),
    tokenIds: tokenIds?.join(', '),
    amounts: amounts?.join(', '),
    decimals: String(decimals ?? 0),
    initialSupply: initialSupply
      ?.padStart(Number(decimals) + 1, '0')
      .replace(new RegExp(`(\\d{${decimals}})$`), '.$10'),
  };
}

test.each(readVectors('uledger/transactions.json').cases)('writes and reads the payload of: $name', (vector) => {
  const { payload, payloadType } = JSON.parse(vector.body);
  const { fields, isText } = PAYLOADS[payloadType];
  const form = isText ? { [fields[0].name]: payload } : toForm(vector.payloadFields);
  expect(write(payloadType, form)).toBe(payload);
  const values = readPayload(payloadType, payload);
  for (const { name } of fields.filter(({ kind }) => ['amount', 'integer', 'address', 'text', 'flag'].includes(kind))) {
    expect(String(values[name])).toBe(String(vector.payloadFields[name]));
  }
});

describe('forms', () => {
  test('tidy addresses, keep a known id as the node spelled it, and scale amounts exactly', () => {
    const form = { tokenAddress: 'ef'.repeat(32), to: ` "0X${ALICE.toUpperCase()}" `, amount: '1 000,25' };
    expect(write('TRANSFER_TOKEN', form, 2)).toBe(
      `{"tokenAddress":"${'EF'.repeat(32)}","to":"${ALICE}","amount":100025}`,
    );
  });

  test.each([
    ['TRANSFER_TOKEN', { to: '' }, 'to', 'Recipient must not be empty'],
    ['TRANSFER_TOKEN', { to: ALICE.slice(1) }, 'to', 'ULedger address'],
    ['TRANSFER_TOKEN', { amount: '18446744073709551616' }, 'amount', 'at most 18446744073709551615'],
    ['TRANSFER_TOKEN', { amount: '1.5' }, 'amount', 'whole number'],
    ['TRANSFER_MULTI_TOKEN', { tokenIds: '1', amounts: '1,000' }, 'amounts', 'two ways'],
    ['CREATE_TOKEN', { decimals: '256' }, 'decimals', 'at most 255'],
    ['CREATE_TOKEN', { decimals: '18', initialSupply: '19' }, 'initialSupply', 'at most 18.446744073709551615'],
    ['CREATE_TOKEN', { name: 'a\ud800' }, 'name', 'lone surrogate'],
    ['ALTER_WALLET', { target: ALICE, authGroups: Array(2).fill(['a', {}]) }, 'authGroups', 'different name'],
  ])('%s names the field at fault (%#)', (type, change, field, cause) => {
    const form = { tokenAddress: TOKEN, to: ALICE, tokenType: 'ERC20', name: 'A', symbol: 'A', ...change };
    expect(() => write(type, form)).toThrow(
      expect.objectContaining({ field, message: expect.stringContaining(cause) }),
    );
  });

  test('any uint64 comes back exact', () => {
    const roundTrip = fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (amount) => {
      const payload = write('BURN_TOKEN', { tokenAddress: TOKEN, amount: String(amount) });
      expect(readPayload('BURN_TOKEN', payload).amount).toBe(amount);
    });
    fc.assert(roundTrip);
  });
});

describe('a site’s payload', () => {
  test.each([
    [transfer(',"amount":1,"Amount":999'), 'payload.Amount is not a supported field'],
    [transfer(',"amount":1,"amount":999'), 'each field once'],
    [transfer(',"amount":18446744073709551616'), 'payload.amount must be a whole number'],
    [transfer(',"amount":1e3'), 'payload.amount'],
    [transfer(',"amount":-1'), 'payload.amount'],
    [transfer(',"amount":"1"'), 'payload.amount'],
    [transfer(',"tokenIds":[1,2],"amounts":[1]'), 'one amount for each'],
    [transfer(',"data":"a-b_"'), 'payload.data must be padded base64'],
    [`{"tokenAddress":"${TOKEN}"}`, 'payload.to is missing'],
    ['[]', 'payload must be a JSON object'],
    ['['.repeat(100_000), 'valid JSON'],
  ])('is refused where the node could read it otherwise than the review (%#)', (payload, cause) => {
    expect(() => readPayload('TRANSFER_TOKEN', payload)).toThrow(cause);
  });

  test('cannot hide a group behind a name that JavaScript treats specially', () => {
    const payload = `{"target":"${ALICE}","enabled":true,"authGroups":{"__proto__":{"update":true},"constructor":{}}}`;
    expect(readPayload('ALTER_WALLET', payload).authGroups.map(([name]) => name)).toEqual(['__proto__', 'constructor']);
  });

  test('always ends in values or a named error', () => {
    const names = Object.values(PAYLOADS).flatMap(({ fields }) => fields.map(({ name }) => name));
    const object = fc.dictionary(fc.constantFrom(...names), fc.oneof(fc.jsonValue(), fc.constant(ALICE)), {
      maxKeys: 3,
    });
    const payloads = fc.oneof(fc.string(), fc.json(), object.map(JSON.stringify));
    const isHandled = fc.property(fc.constantFrom(...PAYLOAD_TYPES), payloads, (type, payload) => {
      try {
        findOtherReadings(type, payload);
        readPayload(type, payload);
      } catch (error) {
        expect(error).toBeInstanceOf(WalletError);
      }
    });
    fc.assert(isHandled, { numRuns: 1000 });
  });
});

describe('replay as another type', () => {
  test.each([
    ['as the SDK writes it', transfer(',"amount":5')],
    ['in other letter case, among unknown fields', ` {"note":{"a":"}"},"TOKENADDRESS":"x","To" : "y"}`],
    ['with escapes and letters that Go folds', '{"to\u212aenAddre\u017fs":"x","\\u0074o":"y"}'],
    ['with text after it', `${transfer('')} and thanks`],
  ])('finds a transfer in data written %s', (_, payload) => {
    expect(findOtherReadings('DATA', payload)).toContain('TRANSFER_TOKEN');
  });

  test.each(['hello', '{"to":"you"}', `{"order":${transfer('')}}`, `see ${transfer('')}`, '{"target":"x"}'])(
    'leaves plain data alone: %s',
    (payload) => expect(findOtherReadings('DATA', payload)).toEqual([]),
  );

  test('finds a change of permissions in source code, and a mint and a burn in a transfer', () => {
    expect(findOtherReadings('DEPLOY_SMART_CONTRACT', '{"target":"x"}')).toEqual(['ALTER_WALLET']);
    expect(findOtherReadings('TRANSFER_TOKEN', transfer(''))).toEqual(
      expect.arrayContaining(['MINT_TOKEN', 'BURN_TOKEN']),
    );
  });
});

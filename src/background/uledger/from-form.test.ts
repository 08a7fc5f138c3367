import { expect, test } from 'vitest';
import { writeForm } from './from-form.ts';

const TRANSFER = { tokenAddress: 'ab'.repeat(32), to: 'cd'.repeat(32) };
const known = [{ kind: 'token', id: TRANSFER.tokenAddress, token: { decimals: 2, symbol: 'GLD' } }];
const write = (type, form) => JSON.parse(writeForm(type, { ...TRANSFER, ...form }, {}, known));

test('an amount may carry the symbol of a token that the wallet remembers', () => {
  expect(write('TRANSFER_TOKEN', { amount: '１２。５ GLD' }).amount).toBe(1250);
});

test('items and amounts are counted in any script', () => {
  expect(write('TRANSFER_MULTI_TOKEN', { tokenIds: '1, 2', amounts: '३, ४' }).amounts).toEqual([3, 4]);
  expect(() => write('TRANSFER_MULTI_TOKEN', { tokenIds: '१, २', amounts: '३' })).toThrow('one amount for each');
});

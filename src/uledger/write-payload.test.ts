import { expect, test } from 'vitest';
import { readPayload } from './read-payload.ts';
import { writePayload } from './write-payload.ts';

const TRANSFER = { tokenAddress: 'ab'.repeat(32), to: 'cd'.repeat(32) };
const GOLD = { decimals: 2, symbol: 'GLD', knownIds: [] };
const roundTrip = (type, form) => readPayload(type, writePayload(type, form, GOLD));

test('an amount may be in any script, and carry the symbol of its own token', () => {
  expect(roundTrip('TRANSFER_TOKEN', { ...TRANSFER, amount: '१,२३,४५६.५ GLD' }).amount).toBe(12_345_650n);
  expect(() => roundTrip('TRANSFER_TOKEN', { ...TRANSFER, amount: '5 TON' })).toThrow('the chosen asset, GLD');
});

test('a supply may carry the symbol that the same form gives the token', () => {
  const form = { tokenType: 'ERC20', name: 'Silver', symbol: 'SLV', decimals: '１' };
  expect(roundTrip('CREATE_TOKEN', { ...form, initialSupply: '７。５ SLV' }).initialSupply).toBe(75n);
  expect(() => roundTrip('CREATE_TOKEN', { ...form, initialSupply: '7 GLD' })).toThrow('the chosen asset, SLV');
});

test('a list may be in any script, and a comma inside a number is never taken for its end', () => {
  const batch = { ...TRANSFER, tokenIds: '１、２' };
  expect(roundTrip('TRANSFER_MULTI_TOKEN', { ...batch, amounts: '٣، ٤' })).toMatchObject({ amounts: [3n, 4n] });
  expect(() => roundTrip('TRANSFER_MULTI_TOKEN', { ...batch, amounts: '１，０００' })).toThrow('two ways');
});

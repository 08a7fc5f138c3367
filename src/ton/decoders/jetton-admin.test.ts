import { Address, beginCell, Cell, toNano } from '@ton/core';
import { expect, test } from 'vitest';
import { contract, EVE, jetton, raw, review, shown } from '../../../e2e/support/ton-review.ts';

/** As tonweb 0.0.66 writes them for the address 0:e7e7…. */
const TONWEB = {
  mint: 'te6cckEBAgEARwABYwAAABUAAAAAAAAAAIAc/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/OgExLQBAQAfF41FGQAAAAAAAAAAIDhABONu8yU=',
  admin: 'te6cckEBAQEAMAAAWwAAAAMAAAAAAAAAAIAc/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/PAlo5HH',
  content: 'te6cckEBAgEAKgABGAAAAAQAAAAAAAAAAAEAMgFodHRwczovL3guZXhhbXBsZS9hLmpzb27tfQie',
};

const MASTER = raw('99');
const accounts = {
  [MASTER]: contract({ type: 'jetton', jetton: jetton(MASTER, { name: 'Mine', symbol: 'MINE', decimals: 2 }) }),
};
const order = (body, chain = { accounts }) => review({ to: MASTER, value: toNano('0.05'), body }, chain);
const start = (opcode) => beginCell().storeUint(opcode, 32).storeUint(0, 64);

test('a mint shows how much is made and for whom', () => {
  const mint = Cell.fromBase64(TONWEB.mint);
  expect(order(mint, { accounts, from: EVE })).toMatchObject({
    verb: 'Mint tokens',
    changes: ['least +9 MINE'],
    dangers: [],
    cautions: [],
  });
  expect(order(mint)).toMatchObject({
    changes: [`least +9 MINE for ${shown(EVE)}`],
    dangers: [expect.stringContaining('not yours')],
  });
  const governed = start(0x642b7d07).storeSlice(mint.beginParse().skip(96)).endCell();
  expect(order(governed).changes).toEqual(order(mint).changes);
});

test('a contract that the index does not know as a token only gets the form of one', () => {
  expect(order(Cell.fromBase64(TONWEB.mint), { from: EVE })).toMatchObject({
    changes: ['asked +900 base units of a new token'],
    cautions: [expect.stringContaining('only has the form')],
  });
  expect(order(Cell.fromBase64(TONWEB.content), {}).verb).toBe('Call a contract');
  expect(order(Cell.fromBase64(TONWEB.admin), { accounts: { [MASTER]: contract({ type: 'collection' }) } }).verb).toBe(
    'Call a contract',
  );
});

test.each([
  [Cell.fromBase64(TONWEB.admin), "Change a token's admin", 'new admin is not you'],
  [start(0x6501f354).storeAddress(Address.parse(EVE)).endCell(), "Change a token's admin", 'new admin is not you'],
  [start(3).storeAddress(null).endCell(), "Give up a token's admin", 'ever be able'],
  [
    start(3)
      .storeAddress(Address.parse(raw('00')))
      .endCell(),
    "Give up a token's admin",
    'ever be able',
  ],
  [start(0x2508d66a).storeRef(Cell.EMPTY).storeRef(Cell.EMPTY).endCell(), "Replace a token's code", 'can do anything'],
])('giving control away is a danger %#', (body, verb, danger) => {
  expect(order(body)).toMatchObject({
    verb,
    rows: { 'Token: Mine': shown(MASTER, true) },
    dangers: [expect.stringContaining(danger)],
  });
});

test('new details are named, and said not to be shown', () => {
  expect(order(Cell.fromBase64(TONWEB.content))).toMatchObject({
    verb: "Change a token's details",
    cautions: [expect.stringContaining('does not show')],
  });
  expect(order(start(0xfb88e119).endCell())).toMatchObject({ verb: "Become a token's admin", dangers: [] });
});

// What the review says of messages that no decoder claims, and of whom they pay.
import { Address, beginCell, comment, ExternalAddress, toNano } from '@ton/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  contract,
  EVE,
  jettonWallet,
  ME,
  MY_NFT,
  MY_WALLET,
  raw,
  review,
  shown,
  TETHER,
} from '../../../../e2e/support/ton-review.ts';
import { sum } from '../../../common/amounts.ts';
import { jettonBody, nftBody } from '../../../ton/bodies.ts';

const terms = (more) => ({ queryId: 0n, recipient: EVE, refundTo: ME, forwardAmount: 1n, ...more });
const tether = (value, more) => ({ to: MY_WALLET, value: toNano(value), body: jettonBody(1_000_000n, terms(more)) });
const unknown = beginCell().storeUint(0xdeadbeef, 32).endCell();
const containing = (text) => expect.arrayContaining([expect.stringContaining(text)]);

test('coins that a token or an NFT takes along are a payment, and far too many are a danger', () => {
  expect(review(tether('50.1', { forwardAmount: toNano(50) }))).toMatchObject({
    changes: ['−1 USD₮', '−50 GRAM'],
    rows: { 'Attached for fees': '0.1 GRAM, the rest returns' },
    dangers: [expect.stringContaining('50.1 GRAM goes along')],
  });
  const nft = { to: MY_NFT, value: toNano('0.6'), body: nftBody(terms({ forwardAmount: toNano('0.5') })) };
  expect(review(nft)).toMatchObject({ changes: ['−NFT alice.ton', '−0.5 GRAM'], dangers: [] });
  expect(review(tether('0.05'))).toMatchObject({ changes: ['−1 USD₮'], dangers: [] });
});

test('coins for fees are at stake if there are far too many, or if the rest goes to someone else', () => {
  expect(review(tether('50'))).toMatchObject({
    changes: ['−1 USD₮', 'most −50 GRAM'],
    dangers: containing('far more than any fee'),
  });
  const drip = Array(40).fill(tether('1', { refundTo: EVE }));
  expect(review(drip)).toMatchObject({
    changes: ['−40 USD₮', 'most −40 GRAM'],
    cautions: containing('does not return'),
  });
});

test("a token body for a contract that is not the account's is shown as the coins that leave", () => {
  expect(review({ ...tether('5'), to: raw('01') })).toMatchObject({
    verb: 'Call a contract',
    party: { address: shown(raw('01'), true) },
    changes: ['−5 GRAM'],
    cautions: containing('cannot match'),
  });
});

const head = () =>
  beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(900_000_000n).storeAddress(Address.parse(EVE));

test.each([
  [
    'a spare bit',
    head().storeAddress(Address.parse(ME)).storeBit(0).storeCoins(1).storeMaybeRef(comment('hi')).storeBit(0),
  ],
  [
    'a spare reference',
    head().storeAddress(null).storeBit(0).storeCoins(1).storeMaybeRef(comment('hi')).storeRef(unknown),
  ],
  ['a missing reference', head().storeAddress(null).storeBit(0).storeCoins(1).storeBit(1)],
  [
    'a refund address outside the chain',
    head().storeAddress(new ExternalAddress(5n, 8)).storeBit(0).storeCoins(1).storeBit(0),
  ],
])('a transfer with %s is still that transfer', (_, body) => {
  expect(review({ to: MY_WALLET, value: toNano('0.05'), body: body.endCell() })).toMatchObject({
    verb: 'Send token',
    party: { address: shown(EVE) },
    changes: ['−900 USD₮'],
    cautions: containing('departs from the standard'),
  });
});

test('what cannot be read shows what is at stake', () => {
  const call = (to) => review({ to, value: toNano(5), body: unknown });
  expect(call(EVE)).toMatchObject({ changes: ['−5 GRAM'], dangers: [], cautions: containing('hands over 5 GRAM') });
  expect(call(MY_WALLET).dangers).toEqual([expect.stringContaining('could lose all 1,000 USD₮')]);
  expect(call(MY_NFT)).toMatchObject({
    rows: { Item: 'alice.ton' },
    dangers: [expect.stringContaining('could lose the NFT')],
  });
  expect(review(tether('0.05', { forwardPayload: unknown })).cautions).toEqual(
    containing('hands over 1 USD₮ and 0.05 GRAM'),
  );
});

test('a tag that a dApp sends to the account itself is no warning, but a signed request is', () => {
  const toSelf = (opcode) =>
    review({ to: ME, value: 1n, body: beginCell().storeUint(opcode, 32).endCell() }, { own: [ME] }).cautions;
  expect([toSelf(0x76dbd306), toSelf(0x73696e74)]).toEqual([[], containing('cannot read')]);
});

test.each([
  [jettonWallet(raw('b0'), TETHER), "not its owner's address"],
  [contract({ type: 'jetton', jetton: TETHER }), "a token's own contract"],
  [contract({ type: 'nft' }), 'an NFT'],
  [contract({ type: 'collection' }), 'an NFT collection'],
])('a token or typed coins for a token contract are a danger %#', (account, what) => {
  const accounts = { [EVE]: account };
  expect(review(tether('0.05'), { accounts }).dangers).toEqual([expect.stringContaining(what)]);
  expect(review({ to: EVE, value: 1n }, { accounts, typed: { raw: EVE } }).dangers).toEqual([
    expect.stringContaining(what),
  ]);
});

test.each([MY_WALLET, TETHER.master])(
  'so is a token for its own contract %s, with no word from the node',
  (recipient) => {
    expect(review(tether('0.05', { recipient })).dangers).toEqual([expect.stringContaining("a token's own contract")]);
  },
);

test("a token for any other contract is a caution, and a site's bid for an NFT is no danger", () => {
  expect(review(tether('0.05'), { accounts: { [EVE]: contract() } })).toMatchObject({
    dangers: [],
    cautions: containing('not an ordinary wallet'),
  });
  expect(review({ to: EVE, value: 1n }, { accounts: { [EVE]: contract({ type: 'nft' }) } }).dangers).toEqual([]);
});

test('an unused address is a danger where a contract was expected behind it', () => {
  const accounts = { [EVE]: { status: 'undeployed' } };
  const dangersOf = (message, isBounceable) =>
    review(
      { to: EVE, value: 1n, bounce: false, ...message },
      { accounts, typed: isBounceable === undefined ? undefined : { isBounceable } },
    ).dangers;
  const unused = [expect.stringMatching(/unused.*nothing will come back/)];
  expect([dangersOf({}, true), dangersOf(tether('0.05'), true), dangersOf({ body: unknown })]).toEqual([
    unused,
    unused,
    unused,
  ]);
  expect([dangersOf({}, false), dangersOf({})]).toEqual([[], []]);
});

test('any body is reviewed, and no coin of the message goes unaccounted for', () => {
  const opcodes = [
    0x0f8a7ea5, 0x5fcc3d14, 0x595f07bc, 0x01f3835d, 0xea06185d, 0xd55e4686, 0x47d54391, 0x487a8e81, 0x4eb1f0f9,
    0xfd135f7b, 0x6664de2a, 0x37c096df, 0x25938561, 0xfcf9e58f, 0xe3a0d482, 0x40e108d6, 3, 4, 21, 0,
  ];
  const field = fc.oneof(
    fc.constant((cell) => cell.storeAddress(Address.parse(EVE))),
    fc.bigInt(0n, 10n ** 12n).map((amount) => (cell) => cell.storeCoins(amount)),
    fc.constantFrom(1, 2, 16, 32, 64).map((bits) => (cell) => cell.storeUint(0, bits)),
    fc.constant((cell) => cell.storeBit(1)),
  );
  const cellOf = (inner) =>
    fc.tuple(fc.constantFrom(...opcodes), fc.array(field, { maxLength: 9 }), inner).map(([opcode, fields, ref]) => {
      const cell = beginCell()
        .storeUint(opcode, 32)
        .storeUint(0, opcode % 2 ? 64 : 0);
      for (const store of fields) if (cell.availableBits > 267) store(cell);
      return (ref ? cell.storeRef(ref) : cell).endCell();
    });
  const payload = cellOf(cellOf(fc.constant(undefined)));
  const body = fc.oneof(
    cellOf(payload),
    payload.map((forwardPayload) => jettonBody(5n, terms({ forwardPayload }))),
  );
  fc.assert(
    fc.property(body, fc.constantFrom(EVE, MY_WALLET, MY_NFT), fc.bigInt(0n, 10n ** 11n), (cell, to, value) => {
      const { parts, dangers } = review({ to, value, body: cell });
      const [{ payments, gas }] = parts;
      expect(sum(payments.flatMap(({ asset, amount }) => (asset.type === 'ton' ? amount : []))) + gas).toBe(value);
      expect(gas >= 0n && !dangers.includes('One of the safety checks could not be run.')).toBe(true);
    }),
    { numRuns: 400 },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, listLongTexts, mutatedText } from '../../e2e/support/mutations.ts';
import { isLink, parseTransferLink } from './links.ts';

const RAW = '0:f6ff648dd7e3c24517c755b98ce50d2f7faf346d902720647b10842c33341d1c';
const EQ = 'EQD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHG4d';
const UQ = 'UQD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHDPY';
const LINK = `ton://transfer/${UQ}`;
const INVOICE = { to: UQ, amount: '1', comment: '42' };

const READABLE = [
  [LINK, { to: UQ }],
  [`<TON://transfer/alice.ton/?amount=5&amp;text=a+b%2B%D1%8F>`, { to: 'alice.ton', amount: '5', comment: 'a b+я' }],
  [`https://app.tonkeeper.com/transfer/${UQ}?jetton=${EQ}&exp=9`, { to: UQ, jetton: EQ, validUntil: 9 }],
  ...['https://go.mytonwallet.org/', 'go.gramwallet.io/', 'mtw://', 'ton:'].map((start) => [
    `${start}transfer/${UQ}?amount=1`,
    { to: UQ, amount: '1' },
  ]),
  [`${LINK}?bin=te6+a/==`, { to: UQ, payload: 'te6+a/==' }],

  ...['\nThanks!', '\nKeep the comment as it is', ' \r\n\r\nSee you at 5', '\u2028Спасибо'].map((rest) => [
    `${LINK}?amount=1&text=42${rest}`,
    INVOICE,
  ]),
  [`Pay in TON: ${LINK}?amount=1&text=42`, INVOICE],
  [`Hello,\n${LINK}\nThanks`, { to: UQ }],
  [`ton://transfer/${UQ.slice(0, 30)}\r\n${UQ.slice(30)}\n?amount=1&text=42`, INVOICE],
  [`${LINK}?text=4%0A2`, { to: UQ, comment: '4\n2' }],

  [`ton:${UQ}`, { to: UQ }],
  [`TON:${RAW}`, { to: RAW }],
  [`ton:${UQ}?amount=80&memo=0012`, { to: UQ, amountOfUnknownUnit: '80', comment: '0012' }],
  [`ton://${UQ}?amount=1.5&label=Shop`, { to: UQ, amountOfUnknownUnit: '1.5' }],

  ...['comment=42', 'memo=42', 'Memo=42&text=%342', 'text=&memo=42', 'text=42&utm_source=mail'].map((query) => [
    `${LINK}?amount=1&${query}`,
    INVOICE,
  ]),
  [`${LINK}?stateInit=te6`, { to: UQ, stateInit: 'te6' }],

  ...['100% paid', '100%', '5%5', 'order #5=paid', 'Tom & Jerry'].map((comment) => [
    `${LINK}?text=${comment}&amount=1`,
    { ...INVOICE, comment },
  ]),
  [`${LINK}?text=caf%C3%A9 10% off`, { to: UQ, comment: 'café 10% off' }],
];

test.each(READABLE)('reads %j', (link, expected) => {
  expect(isLink(link)).toBe(true);
  expect(parseTransferLink(link)).toEqual(expected);
});

test.each([
  ['amount=1.5', 'whole number'],
  ['amount=-1', 'whole number'],
  ['amount=1&amount=2', 'twice'],
  ['text=42&memo=43', 'the two differ'],
  ['init=a&stateInit=b', 'twice'],
  ...['token', 'asset', 'to', 'value', 'forward-amount', '__proto__'].map((name) => [`${name}=7`, `"${name}"`]),
  ['text=a& amount=7', '" amount"'],
  ['text=%D0', 'damaged'],
  ['comment=a&bin=b', 'both'],
  [`jetton=${EQ}&bin=b`, 'mixes'],
  ['exp=soon', 'expiry'],
  ['amount=10\n00000000', 'line break'],
  ['text=order\n-1002', 'line break'],
  ['text=a\nlong one&amount=5', 'line break'],
  ['amount=1\nMemo: 42', 'may give a memo'],
  ['text=42\nMemo: 43', 'may give a memo'],
  [`amount=1\nor ton:${EQ}`, 'followed by another'],
])('refuses a link with %j', (query, cause) => {
  expect(() => parseTransferLink(`${LINK}?${query}`)).toThrow(cause);
});

test.each(['ton://foundation.ton', 'ton://transfer/', `bitcoin:${UQ}`, `https://shop.example/?next=${LINK}`])(
  '%s is no payment link',
  (text) => expect(() => parseTransferLink(text)).toThrow('not a payment link'),
);

test('an address or a name is not taken for a link', () => {
  expect([UQ, RAW, 'transfer.ton', `UQ/transfer/${'A'.repeat(36)}`].filter(isLink)).toEqual([]);
});

test('any comment that is encoded comes back whole', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (text) => {
      expect(parseTransferLink(`${LINK}?${new URLSearchParams({ text })}`).comment).toBe(text);
    }),
  );
});

test('a damaged link gives a payment with an amount in base units or none, or a refusal', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...READABLE).chain(([link]) => mutatedText(link)),
      async (link) => {
        const { value, refusal } = await assertValueOrRefusal(() => parseTransferLink(link));
        if (value) expect(value.amount ?? '0').toMatch(/^\d{1,37}$/);
        else expect(refusal.field).toBe('to');
      },
    ),
    { numRuns: 1000 },
  ));

test('a link past the limit is refused', () => {
  expect(() => parseTransferLink(`${LINK}?text=${'a'.repeat(100_000)}`)).toThrow('limit of 100000');
});

test('a link that runs on to the limit gives a payment or a refusal', async () => {
  for (const text of listLongTexts(99_000)) {
    for (const start of ['', 'ton:', 'ton://transfer/', `${LINK}?text=`, `${LINK}\n`]) {
      const { refusal } = await assertValueOrRefusal(() => isLink(start + text) && parseTransferLink(start + text));
      expect(refusal?.message.length ?? 0).toBeLessThan(200);
    }
  }
});

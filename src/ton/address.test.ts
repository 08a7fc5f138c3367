import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WalletError } from '../common/errors.ts';
import { formatAddress, indexLookAlikes, parseAddress, parseName } from './address.ts';
import { parseTransferLink } from './links.ts';

const RAW = '0:f6ff648dd7e3c24517c755b98ce50d2f7faf346d902720647b10842c33341d1c';
const EQ = 'EQD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHG4d';
const UQ = 'UQD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHDPY';
const TEST_ONLY = '0QD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHIhS';
const rawAddress = fc
  .tuple(fc.constantFrom(0, -1), fc.uint8Array({ minLength: 32, maxLength: 32 }))
  .map(([workchain, hash]) => `${workchain}:${Buffer.from(hash).toString('hex')}`);

function endsCleanly(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(WalletError);
  }
}

test.each([
  [EQ, true],
  [` "${UQ}"\n`, false],
  [`\u200e“${UQ}”\u00a0`, false],
  [EQ.replace('_', '/').replace('-', '+'), true],
  [`${UQ.slice(0, 24)}\r\n${UQ.slice(24)}`, false],
  [RAW.toUpperCase(), undefined],
  [RAW.replace(':', ':0x'), undefined],
])('reads %j', (typed, isBounceable) => {
  expect(parseAddress(typed, false)).toEqual({ raw: RAW, isBounceable });
});

test.each([
  ['', 'Enter a TON address'],
  [EQ.slice(1), 'this has 47'],
  [EQ.toLowerCase(), 'checksum'],
  [RAW.slice(0, -1), '64 hex digits'],
  [RAW.replace('0:', '5:'), '0: or -1:'],
  [`0x${'ab'.repeat(20)}`, 'Ethereum'],
  [EQ.replace('E', 'Е'), 'characters that none has'],
  [TEST_ONLY, 'testnet only'],
])('refuses %j on mainnet', (typed, cause) => {
  expect(() => parseAddress(typed, false)).toThrow(cause);
});

test('any one changed character is caught', () => {
  for (let at = 0; at < EQ.length; at++) {
    const changed = EQ.slice(0, at) + (EQ[at] === 'A' ? 'B' : 'A') + EQ.slice(at + 1);
    expect(() => parseAddress(changed, true)).toThrow('checksum');
  }
});

test('addresses round-trip, and any text ends in an address or a named error', () => {
  fc.assert(
    fc.property(rawAddress, fc.boolean(), fc.boolean(), (raw, isTestnet, isBounceable) => {
      expect(parseAddress(formatAddress(raw, isTestnet, isBounceable), isTestnet)).toEqual({ raw, isBounceable });
    }),
  );
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.base64String({ minLength: 48, maxLength: 48 }));
  fc.assert(fc.property(text, (typed) => endsCleanly(() => parseAddress(typed, false))));
});

test('an address that shares its start or its end with another looks alike', () => {
  const findLookAlike = indexLookAlikes([RAW], false);
  expect(findLookAlike(`${RAW.slice(0, 12)}${'0'.repeat(54)}`)).toBe(RAW);
  const ending = UQ.slice(-4);
  let twin = RAW;
  for (let n = 0; twin === RAW || !formatAddress(twin, false).endsWith(ending); n++) {
    twin = `0:${n.toString(16).padStart(62, '0')}${RAW.slice(-2)}`;
  }
  expect(findLookAlike(twin)).toBe(RAW);
  expect(findLookAlike(RAW)).toBeUndefined();
  fc.assert(fc.property(rawAddress, (other) => !findLookAlike(other)));
});

test('names are lower-cased, and imitations refused', () => {
  expect([' Alice.TON ', 'bob.t.me', UQ].map((text) => parseName(text))).toEqual(['alice.ton', 'bob.t.me', undefined]);
  expect(() => parseName('аlice.ton')).toThrow('may imitate');
});

test.each([
  [`ton://transfer/${UQ}`, { to: UQ }],
  [`<TON://transfer/alice.ton/?amount=5&amp;text=a+b%2B%D1%8F>`, { to: 'alice.ton', amount: '5', comment: 'a b+я' }],
  [`https://app.tonkeeper.com/transfer/${UQ}?jetton=${EQ}&exp=9`, { to: UQ, jetton: EQ, validUntil: 9 }],
  ...['https://go.mytonwallet.org/', 'https://go.gramwallet.io/', 'mtw://', 'gramwallet://'].map((start) => [
    `${start}transfer/${UQ}?amount=1`,
    { to: UQ, amount: '1' },
  ]),
  [`ton://transfer/${UQ}?text=order #5=paid`, { to: UQ, comment: 'order #5=paid' }],
  [`ton://transfer/${UQ}?bin=te6+a/==`, { to: UQ, payload: 'te6+a/==' }],
])('reads the link %s', (link, expected) => {
  expect(parseTransferLink(link)).toEqual(expected);
});

test.each([
  ['amount=1.5', 'whole number'],
  ['amount=-1', 'whole number'],
  ['amount=1&amount=2', 'twice'],
  ['memo=7', '"memo"'],
  ['text=100%', 'damaged'],
  ['text=a&bin=b', 'both'],
  [`jetton=${EQ}&bin=b`, 'mixes'],
  ['exp=soon', 'expiry'],
])('refuses a link with %s', (query, cause) => {
  expect(() => parseTransferLink(`ton://transfer/${UQ}?${query}`)).toThrow(cause);
});

test('link comments round-trip, and any link ends in a value or a named error', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (text) => {
      expect(parseTransferLink(`ton://transfer/${UQ}?${new URLSearchParams({ text })}`).comment).toBe(text);
      for (const start of ['', 'ton://transfer/', 'ton://transfer/a?'])
        endsCleanly(() => parseTransferLink(start + text));
    }),
  );
});

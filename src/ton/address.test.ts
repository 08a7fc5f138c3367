import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, mutatedText } from '../../e2e/support/mutations.ts';
import { formatAddress, indexLookAlikes, parseAddress, parseName } from './address.ts';

const RAW = '0:f6ff648dd7e3c24517c755b98ce50d2f7faf346d902720647b10842c33341d1c';
const EQ = 'EQD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHG4d';
const UQ = 'UQD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHDPY';
const TEST_ONLY = '0QD2_2SN1-PCRRfHVbmM5Q0vf680bZAnIGR7EIQsMzQdHIhS';
const rawAddress = fc
  .tuple(fc.constantFrom(0, -1), fc.uint8Array({ minLength: 32, maxLength: 32 }))
  .map(([workchain, hash]) => `${workchain}:${Buffer.from(hash).toString('hex')}`);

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

test('addresses round-trip', () => {
  fc.assert(
    fc.property(rawAddress, fc.boolean(), fc.boolean(), (raw, isTestnet, isBounceable) => {
      expect(parseAddress(formatAddress(raw, isTestnet, isBounceable), isTestnet)).toEqual({ raw, isBounceable });
    }),
  );
});

test('a damaged friendly address is refused or still the same one, and any other text ends cleanly', async () => {
  await fc.assert(
    fc.asyncProperty(mutatedText(UQ), async (typed) => {
      expect((await assertValueOrRefusal(() => parseAddress(typed, false))).value?.raw ?? RAW).toBe(RAW);
    }),
  );
  const other = fc.oneof(
    mutatedText(RAW),
    mutatedText('shop.alice.ton'),
    fc.base64String({ minLength: 48, maxLength: 48 }),
  );
  await fc.assert(
    fc.asyncProperty(other, async (typed) => {
      const { value } = await assertValueOrRefusal(() => parseName(typed) ?? parseAddress(typed, false).raw);
      expect(value ?? RAW).toMatch(/^(0|-1):[\da-f]{64}$|^[\w.-]+\.ton$/);
    }),
  );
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

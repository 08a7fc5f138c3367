import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WalletError } from '../../common/errors.ts';
import { assertFetchable, parseConnectLink } from './link.ts';

const AUTH = 'https://app.example.com/api/did/login/auth?_t_=1a2b&next=%2Fhome%3Fa%3D1';
const wrap = (inner, host = 'abtwallet.io') => `https://${host}/i/?action=requestAuth&url=${encodeURIComponent(inner)}`;
const FROM_SERVER = wrap(encodeURIComponent(AUTH));

test.each([
  ['as the server writes it', FROM_SERVER],
  ['as a multi-app page rewrites it', wrap(AUTH, 'didwallet.io')],
  ['as a page passes it', encodeURIComponent(FROM_SERVER)],
  ['in quotes and spaces', `\u00a0 “${FROM_SERVER}”\u200b\r\n`],
  ['wrapped by a mail program', `<${FROM_SERVER.replace(/.{40}/g, '$&\r\n')}>`],
  ["in the mobile app's scheme", FROM_SERVER.replace('https://abtwallet.io/i/', 'abt://i')],
  ['bare', AUTH],
])('a link %s gives the auth URL with its parameters untouched', (_, link) => {
  expect(parseConnectLink(link)).toBe(AUTH);
});

test.each([
  ['', 'not a DID Connect link'],
  ['https%3A%2F%2F%E0%A4%A', 'not a DID Connect link'],
  [wrap('javascript:alert(1)'), 'not a DID Connect link'],
  ['https://abtwallet.io/i/?action=requestAu', 'cut short'],
  ['https://didwallet.io/i/?action=requestAuth', 'cut short'],
  [`${AUTH}${'a'.repeat(20_000)}`, 'limit of 16 KiB'],
])('a bad link is refused by its cause (%#)', (link, cause) => {
  expect(() => parseConnectLink(link)).toThrow(cause);
});

test('any address survives the wrapping, and any text ends in a link or a named error', () => {
  fc.assert(
    fc.property(fc.webUrl({ withQueryParameters: true }), fc.boolean(), (address, isTwice) => {
      const { href } = new URL(address);
      expect(parseConnectLink(encodeURIComponent(wrap(isTwice ? encodeURIComponent(href) : href)))).toBe(href);
    }),
  );
  fc.assert(
    fc.property(fc.constantFrom('', 'https%3A', wrap('')), fc.string({ unit: 'binary' }), (start, rest) => {
      try {
        expect(parseConnectLink(start + rest)).toMatch(/^https?:/);
      } catch (error) {
        expect(error).toBeInstanceOf(WalletError);
      }
    }),
  );
});

test("only https on a public name, or a loopback page's own origin, may be fetched", () => {
  const [site, local] = ['https://app.example.com', 'http://localhost:3000'];
  for (const address of [
    'http://app.example.com',
    'https://10.0.0.1',
    'https://nas.local',
    'https://localhost',
    local,
  ]) {
    expect(() => assertFetchable(address, site)).toThrow('https address on a public host');
  }
  expect(() => assertFetchable('https://me:pw@app.example.com', site)).toThrow('not a plain web address');
  expect(() => assertFetchable('http://localhost:3001', local)).toThrow('does not use https');
  expect(() => assertFetchable(`${local}/auth`, local)).not.toThrow();
  expect(() => assertFetchable(AUTH, site)).not.toThrow();
});

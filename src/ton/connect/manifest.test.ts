import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { toConnectFailure } from './codes.ts';
import { assertMayProve, fetchManifest, parseManifest } from './manifest.ts';

const SITE = 'https://app.example.com';
const manifest = { url: `${SITE}/home`, name: ' Example ', iconUrl: `${SITE}/icon.png` };
const load = (url = `${SITE}/manifest.json`) => fetchManifest(url, SITE).catch(toConnectFailure);
const answerWith = (answer) => vi.stubGlobal('fetch', vi.fn(answer));

afterEach(() => vi.unstubAllGlobals());

test('loads a manifest, with a byte-order mark too, and never its icon', async () => {
  answerWith(async () => new Response(`\ufeff${JSON.stringify(manifest)}`));
  expect(await load()).toEqual({ name: 'Example', host: 'app.example.com' });
  expect(fetch).toHaveBeenCalledOnce();
});

test.each([
  [2, 'answered 404', async () => new Response('', { status: 404 })],
  [2, 'could not be reached', () => Promise.reject(new TypeError('failed'))],
  [2, 'over the limit', async () => new Response(' '.repeat(9 * 2 ** 20))],
  [3, 'not valid JSON', async () => new Response('<!doctype html>')],
  [3, 'name is missing', async () => Response.json({ ...manifest, name: undefined })],
  [3, 'url is not a web address', async () => Response.json({ ...manifest, url: 'javascript:1' })],
])('answers code %i when the manifest: %s', async (code, text, answer) => {
  answerWith(answer);
  expect(await load()).toEqual({ code, message: expect.stringContaining(text) });
});

test.each(['http://app.example.com/m', 'https://printer.local/m', 'http://localhost/m', 'file:///m', 'm.json'])(
  'never requests %s for a public site',
  async (url) => {
    answerWith(async () => Response.json(manifest));
    expect((await load(url)).code).toBe(1);
    expect(fetch).not.toHaveBeenCalled();
  },
);

test('refuses a proof under the manifest of an unrelated site', () => {
  const prove =
    (host, origin = SITE) =>
    () =>
      assertMayProve({ name: '', host }, origin);
  for (const host of ['app.example.com', 'example.com', 'www.example.com']) expect(prove(host)).not.toThrow();
  expect(prove('example.com', 'http://localhost:3000')).not.toThrow();
  for (const host of ['bank.example', 'ample.com', 'shop.example.com']) expect(prove(host)).toThrow(`is for ${host}`);
});

test('any manifest ends in a value or a named error', () => {
  const check = (field, value) => {
    try {
      expect(parseManifest(JSON.stringify({ ...manifest, [field]: value })).name.length).toBeLessThanOrEqual(80);
    } catch (error) {
      expect(toConnectFailure(error).code).toBe(3);
    }
  };
  fc.assert(fc.property(fc.constantFrom(...Object.keys(manifest)), fc.oneof(fc.jsonValue(), fc.webUrl()), check));
});

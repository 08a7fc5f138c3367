import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readVectors, vectorPath } from '../../e2e/support/vectors.ts';
import { WalletError } from '../common/errors.ts';
import { addressOf, toUpperHex } from './address.ts';
import { importKey } from './import-key.ts';
import { readKeyFile, writeKeyFile } from './key-file.ts';
import { KEY_TYPES } from './key-types.ts';
import { readConfigFile } from './sdk-file.ts';

const { cases, invalidMnemonics } = readVectors('uledger/keys.json');
const open = (file, passphrase = '') => readKeyFile(JSON.stringify(file), passphrase);
const flip = (hex, at) => hex.slice(0, at) + (hex[at] === '0' ? '1' : '0') + hex.slice(at + 1);

test.each(readVectors('uledger/ukey/index.json').files)('opens $file and writes it again', async (sample) => {
  const text = readFileSync(vectorPath(`uledger/ukey/${sample.file}`), 'utf8');
  const opened = await readKeyFile(text, sample.passphrase);
  expect([addressOf(opened.publicKey), opened.keyType]).toEqual([sample.address, sample.keyType]);
  expect(opened.privateKey !== undefined).toBe(sample.canSign);
  const original = JSON.parse(text);
  const written = writeKeyFile({ ...opened, privateKey: original.privateKeyHex ? opened.privateKey : undefined });
  // The SDK writes either null or {} for no groups.
  expect(written).toBe(text.replace('"authGroups": {}', '"authGroups": null'));
  if (!sample.passphrase) return;
  for (const wrong of ['', `${sample.passphrase} `]) {
    await expect(readKeyFile(text, wrong)).rejects.toMatchObject({ field: 'passphrase' });
  }
});

test.each(cases)('hashes a file’s phrase as it is written: $name', async ({ mnemonic, passphrase, keys }) => {
  const { privateKey } = await open({ mnemonic, address: keys.secp256k1.address }, passphrase);
  expect(toUpperHex(privateKey)).toBe(keys.secp256k1.privateKeyHex);
});

test.each(invalidMnemonics)('never opens another wallet for a phrase with: $name', async ({ mnemonic }) => {
  await expect(open({ mnemonic, address: '0'.repeat(64) })).rejects.toThrow(WalletError);
});

describe.each(KEY_TYPES)('%s', (keyType) => {
  const file = { ...cases[0].keys[keyType], keyType };
  const other = cases.at(-1).keys[keyType];

  test('is read in any letter case, by number and with a prefix', async () => {
    for (const change of [
      { keyType: keyType.toUpperCase() },
      { keyType: KEY_TYPES.indexOf(keyType) },
      { privateKeyHex: ` 0x${file.privateKeyHex.toLowerCase()}\r\n`, address: file.address.toUpperCase() },
      { publicKeyHex: undefined },
    ]) {
      expect(toUpperHex((await open({ ...file, ...change })).privateKey)).toBe(file.privateKeyHex);
    }
  });

  test.each([
    ['keyType', { keyType: 'rsa' }],
    ['keyType', { keyType: -1 }],
    ['address', { address: other.address }],
    ['publicKeyHex', { publicKeyHex: other.publicKeyHex }],
    ['privateKeyHex', { privateKeyHex: file.privateKeyHex.slice(2) }],
    ['privateKeyHex', { privateKeyHex: 'secret' }],
    ['parent', { parent: 'mother' }],
    ['enabled', { enabled: 'yes' }],
  ])('names a damaged %s (%#)', async (field, change) => {
    await expect(open({ ...file, ...change })).rejects.toMatchObject({
      field,
      message: expect.stringContaining(field),
    });
  });

  test('notices one changed digit in the private key', () => {
    const at = Math.min(file.privateKeyHex.length - 2, 200);
    expect(() => importKey(keyType, flip(file.privateKeyHex, at), file.publicKeyHex)).toThrow(WalletError);
  });
});

test('any file ends in a value or a named error', async () => {
  const names = fc.constantFrom(
    'address',
    'authGroups',
    'mnemonic',
    'keyType',
    'publicKeyHex',
    'privateKeyHex',
    'nodeEndpoints',
  );
  const values = fc.oneof(fc.jsonValue(), fc.constant({ toString: 1 }), fc.stringMatching(/^[0-9a-f]{64}$/));
  const files = fc.oneof(fc.string(), fc.json(), fc.dictionary(names, values).map(JSON.stringify));
  const isHandled = fc.asyncProperty(files, async (text) => {
    const results = await Promise.allSettled([readKeyFile(text, ''), (async () => readConfigFile(text))()]);
    return results.every(({ status, reason }) => status === 'fulfilled' || reason instanceof WalletError);
  });
  await fc.assert(isHandled, { numRuns: 500 });
});

test('config.json gives its nodes once each, without the trailing slash', () => {
  const text = '\ufeff{"nodeEndpoints":["https://a.example/","https://a.example","b.example:8443"],"keyType":0}';
  expect(readConfigFile(text)).toEqual({ urls: ['https://a.example', 'https://b.example:8443'] });
  expect(() => readConfigFile('{}')).toThrow('nodeEndpoints is missing');
  expect(() => readConfigFile('{"nodeEndpoints":["https://a.example","ftp://b"]}')).toThrow('Entry 2 of nodeEndpoints');
});

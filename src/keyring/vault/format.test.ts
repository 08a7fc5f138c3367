import { createDecipheriv, createHash } from 'node:crypto';
import { argon2id } from '@noble/hashes/argon2.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  createMasterKey,
  isNewer,
  parseSealed,
  seal,
  sealRecord,
  seemsIntact,
  unseal,
  unwrapMasterKey,
} from './format.ts';

const { key, wrapping } = await createMasterKey('mot de passe\u0301', 5);
const sealed = await seal({ secret: 1 }, key, wrapping, 7);
const bytes = (text) => Buffer.from(text, 'base64');

/** As someone would who edits the file and knows that the checksum has no key. */
function edited(path, value) {
  const { checksum: _, ...body } = structuredClone(sealed);
  const [outer, inner] = path.split('.');
  if (inner) body[outer][inner] = value;
  else body[outer] = value;
  return { ...body, checksum: createHash('sha256').update(JSON.stringify(body)).digest('base64') };
}

test('opens by the steps that the manual gives, at the cost that it states', async () => {
  function open(withKey, { nonce, ciphertext }, header) {
    const decipher = createDecipheriv('aes-256-gcm', withKey, bytes(nonce)).setAAD(Buffer.from(JSON.stringify(header)));
    decipher.setAuthTag(bytes(ciphertext).subarray(-16));
    return Buffer.concat([decipher.update(bytes(ciphertext).subarray(0, -16)), decipher.final()]);
  }
  const { format, revision, since, kdf, masterKey, data } = sealed;
  expect(kdf).toMatchObject({ name: 'argon2id', memoryKiB: 65_536, passes: 3, lanes: 1 });
  const stretched = argon2id(Buffer.from('mot de pass\u00e9'), bytes(kdf.salt), { m: 65_536, t: 3, p: 1 });
  const master = open(stretched, masterKey, [1, kdf]);
  expect(open(master, data, { format, revision, since, kdf, masterKey }).toString()).toBe('{"secret":1}');
  const record = await sealRecord('notes', ['one'], key, 9);
  expect(open(master, record.data, { format: 2, name: 'notes', revision: 9 }).toString()).toBe('["one"]');
});

test('only the password gives the key', async () => {
  expect(await unwrapMasterKey(wrapping, 'mot de pass\u00e9')).toEqual(key);
  expect(await unwrapMasterKey(wrapping, 'mot de passe')).toBeUndefined();
});

const flip = (text) => (text.startsWith('A') ? 'B' : 'A') + text.slice(1);

test.each([
  ['format', 1],
  ['revision', 8],
  ['since', 6],
  ['kdf.memoryKiB', 65_537],
  ['kdf.passes', 4],
  ['kdf.lanes', 2],
  ['kdf.salt', flip(sealed.kdf.salt)],
  ['masterKey.nonce', flip(sealed.masterKey.nonce)],
  ['masterKey.ciphertext', flip(sealed.masterKey.ciphertext)],
  ['data.nonce', flip(sealed.data.nonce)],
  ['data.ciphertext', flip(sealed.data.ciphertext)],
  ['data.ciphertext', 'not base64'],
])('refuses a changed %s', async (path, value) => {
  expect(await seemsIntact(parseSealed({ ...edited(path, value), checksum: sealed.checksum }))).toBe(false);
  expect(await unseal(parseSealed(edited(path, value)), key)).toBeUndefined();
});

test.each([
  ['kdf.memoryKiB', 2 ** 30],
  ['kdf.memoryKiB', 8],
  ['kdf.passes', 1000],
  ['kdf.name', 'md5'],
])('refuses %s of %s before any work', (path, value) => {
  expect(parseSealed(edited(path, value))).toBeUndefined();
});

test('tells a newer format from damage', () => {
  expect([isNewer({ format: 3 }), isNewer(sealed)]).toEqual([true, false]);
  fc.assert(fc.property(fc.anything(), (stored) => !isNewer(stored) && !parseSealed(stored)));
});

test('two writes never share a nonce', async () => {
  const writes = await Promise.all(Array.from({ length: 200 }, () => seal({}, key, wrapping, 1)));
  expect(new Set(writes.map(({ data }) => data.nonce)).size).toBe(200);
});

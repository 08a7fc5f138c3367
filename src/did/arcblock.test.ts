// Compares us with ArcBlock's own libraries over random keys and types.
import * as theirDid from '@arcblock/did';
import { fromAppDid } from '@arcblock/did-ext';
import * as theirJwt from '@arcblock/jwt';
import { sha3_256 } from '@noble/hashes/sha3.js';
import * as theirWallet from '@ocap/wallet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHex, toHex } from './bytes.ts';
import * as abt from './index.ts';

const oneOf = (table) => fc.constantFrom(...Object.values(table));
const bytesOf = (length) => fc.uint8Array({ minLength: length, maxLength: length });
const secrets = bytesOf(32).map((bytes) => sha3_256(bytes));
const fields = { role: oneOf(abt.RoleType), hash: oneOf(abt.HashType), address: oneOf(abt.EncodingType) };
const types = fc.oneof(
  { weight: 5, arbitrary: fc.record({ ...fields, pk: fc.constantFrom(0, 1, 2) }, { noNullPrototype: true }) },
  { weight: 1, arbitrary: fc.constantFrom('default', 'arcblock', 'eth', 'ethereum', {}, { role: 8 }, { pk: 1 }) },
);

test('DIDs of every type, passkeys included', () => {
  const anyType = fc.oneof(types, fc.constant('passkey'), fc.record({ ...fields, pk: fc.constant(3) }));
  fc.assert(
    fc.property(bytesOf(64), anyType, (key, type) => {
      const ours = abt.didFromPublicKey(key, type);
      expect(ours.address).toBe(theirDid.fromPublicKey(toHex(key), type));
      expect(ours.type).toEqual(theirDid.toTypeInfo(ours.address));
      expect(abt.toTypeNames(ours.type)).toEqual(theirDid.toTypeInfoStr(ours.address));
      expect(abt.toDidType(type)).toEqual(theirDid.DidType(type));
      expect(abt.toTypeHex(abt.toDidType(type))).toBe(theirDid.fromTypeInfo(type));
      expect(abt.didFromPublicKeyHash(key, type).address).toBe(theirDid.fromPublicKeyHash(toHex(key), type));
      expect(abt.didFromHash(key, ours.type.role).address).toBe(theirDid.fromHash(toHex(key), ours.type.role));
      expect(abt.isFromPublicKey(ours.did, key)).toBe(true);
      expect(abt.isFromPublicKey(ours.did, key.slice(1))).toBe(false);
    }),
    { numRuns: 300 },
  );
});

test('hashes, signatures and wallet JSON', () =>
  fc.assert(
    fc.asyncProperty(secrets, types, fc.uint8Array({ minLength: 1 }), async (secret, type, data) => {
      const ours = abt.walletFromSecretKey(secret, type);
      const theirs = theirWallet.fromSecretKey(toHex(secret), type);
      expect(toHex(ours.hash(data))).toBe(theirs.hash(toHex(data)));
      const signature = await theirs.sign(toHex(data));
      expect(toHex(ours.sign(data))).toBe(signature);
      expect(ours.verify(data, parseHex(signature, 'signature'))).toBe(true);
      expect(ours.verify(data.slice(1), parseHex(signature, 'signature'))).toBe(false);
      if (ours.type.pk === 2) expect(toHex(ours.ethSign(data))).toBe(await theirs.ethSign(toHex(data)));
      expect(abt.walletFromJson(theirs.toJSON()).toJSON()).toEqual(ours.toJSON());
      expect(theirWallet.fromJSON(ours.toJSON()).address).toBe(theirs.address);
    }),
  ));

test('random wallets cross over as JSON, both ways', () =>
  fc.assert(
    fc.asyncProperty(types, async (type) => {
      const theirs = theirWallet.fromRandom(type);
      expect(abt.walletFromJson(theirs.toJSON()).address).toBe(theirs.address);
      const ours = abt.walletFromRandom(type);
      expect(await theirWallet.fromJSON(ours.toJSON()).sign('0x01')).toBe(toHex(ours.sign(Uint8Array.of(1))));
    }),
    { numRuns: 20 },
  ));

test('tokens', () => {
  // The library cannot sign or verify for a 26-byte DID in hex.
  const tokenTypes = types.filter((type) => type.address !== 0 || (type.pk === 2 && type.hash === 0));
  const payloads = fc.dictionary(fc.stringMatching(/^[A-Z\d]{1,4}$/), fc.jsonValue({ maxDepth: 3 }), { maxKeys: 5 });
  return fc.assert(
    fc.asyncProperty(secrets, tokenTypes, payloads, async (secret, type, extra) => {
      const ours = abt.walletFromSecretKey(secret, type);
      const theirs = await theirJwt.signV2(ours.address, toHex(secret), extra);
      const { iat, nbf, exp } = abt.verifyJwt(theirs, ours.publicKey);
      expect(ours.signJwt({ ...extra, iat, nbf, exp })).toBe(theirs);
      // The library takes an Ethereum key's leading 04 for a prefix, and then refuses even its own tokens.
      const isReadable = ours.type.pk !== 2 || ours.publicKey[0] !== 4;
      expect(await theirJwt.verify(theirs, toHex(ours.publicKey))).toBe(isReadable);
      expect(await theirJwt.verify(ours.signJwt(extra), toHex(ours.publicKey))).toBe(isReadable);
    }),
    { numRuns: 50 },
  );
});

test('keys derived for a site', () => {
  fc.assert(
    fc.property(bytesOf(64), fc.domain(), types, fc.nat(1000), (seed, host, type, index) => {
      const origin = `https://${host}`;
      const app = theirDid.fromHash(toHex(sha3_256(new TextEncoder().encode(origin))), 3);
      expect(abt.appDidFromOrigin(origin)).toBe(`did:abt:${app}`);
      const theirs = fromAppDid(app, toHex(seed), theirDid.DidType(type), index);
      expect(abt.walletFromSeed(seed, abt.appDidFromOrigin(origin), type, index).address).toBe(theirs.address);
    }),
    { numRuns: 40 },
  );
});

import { HDKey } from '@scure/bip32';
import { mnemonicToSeedSync } from '@scure/bip39';
import { describe, expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { parseHex, toHex } from './bytes.ts';
import { toAppPath } from './derive.ts';
import { ethHash } from './ethereum.ts';
import * as abt from './index.ts';
import { decodeMessage } from './message.ts';

const bytes = (text) => parseHex(text, 'The vector');
const utf8 = (text) => new TextEncoder().encode(text);

describe('DIDs', () => {
  const { enums, dids, strings, docExamples } = readVectors('did/dids.json');

  test('enums', () => {
    for (const [name, values] of Object.entries(enums)) expect({ ...abt }[name]).toEqual(values);
  });

  test.each(dids)('$address', ({ secretKey, type, publicKey, address, typeHex, typeInfo }) => {
    if (secretKey) {
      expect(abt.didFromSecretKey(bytes(secretKey), type).address).toBe(address);
      expect(toHex(abt.walletFromSecretKey(bytes(secretKey), type).publicKey)).toBe(publicKey);
    }
    const did = abt.didFromPublicKey(bytes(publicKey), type);
    expect(did).toMatchObject({ address, did: `did:abt:${address}`, type: typeInfo });
    expect(abt.toTypeHex(abt.toDidType(type))).toBe(typeHex);
    expect(abt.parseDid(did.did)).toEqual(did);
    expect(abt.didFromBytes(did.bytes, did.type.address)).toEqual(did);
    expect(abt.didFromPublicKeyHash(did.publicKeyHash, type)).toEqual(did);
    expect(abt.isFromPublicKey(address, bytes(publicKey))).toBe(true);
  });

  test.each(strings)('string: $case', ({ input, strict, publicKey }) => {
    expect(abt.isValidDid(input)).toBe(strict);
    if (publicKey) expect(abt.isFromPublicKey(input, bytes(publicKey))).toBe(strict);
    if (!strict) expect(() => abt.parseDid(input)).toThrow(abt.InputError);
  });

  const examples = {
    'wallet.WalletType': abt.toDidType,
    'wallet.fromRandom is valid': () => abt.isValidDid(abt.walletFromRandom().did),
    'wallet.fromSecretKey': (key, type) => abt.walletFromSecretKey(bytes(key), type).address,
    'wallet.fromPublicKey': (key, type) => abt.walletFromPublicKey(bytes(key), type).address,
    'wallet.fromAddress': (address) => abt.walletFromAddress(address).type,
    'wallet JSON round trip keeps address': () => {
      const wallet = abt.walletFromRandom();
      return abt.walletFromJson(wallet.toJSON()).address === wallet.address;
    },
    fromSecretKey(text, type) {
      const key = bytes(text);
      if (key.length === 32 || toHex(abt.walletFromSecretKey(key.slice(0, 32)).publicKey) === toHex(key.slice(32))) {
        return abt.didFromSecretKey(key, type).address;
      }
      // A published key with unrelated halves is refused as a secret; its DID comes from the public half.
      expect(() => abt.didFromSecretKey(key, type)).toThrow('halves');
      return abt.didFromPublicKey(key.slice(32), type).address;
    },
    fromPublicKey: (key, type) => abt.didFromPublicKey(bytes(key), type).address,
    'fromPublicKey, then bytes 2..21': (key, type) =>
      toHex(abt.didFromPublicKey(bytes(key), type).publicKeyHash)
        .slice(2)
        .toUpperCase(),
    fromPublicKeyHash: (hash, type) => abt.didFromPublicKeyHash(bytes(hash), type).address,
    fromHash: (hash, role) => abt.didFromHash(bytes(hash), role).address,
    isValid: abt.isValidDid,
    isFromPublicKey: (did, key) => abt.isFromPublicKey(did, bytes(key)),
    DidType: abt.toDidType,
    toTypeInfo: (did) => abt.parseDid(did).type,
    toTypeInfoStr: (did) => abt.toTypeNames(abt.parseDid(did).type),
    fromTypeInfo: (type) => abt.toTypeHex(abt.toDidType(type)),
    toDid: (address) => abt.parseDid(address).did,
    toAddress: (did) => abt.parseDid(did).address,
  };

  test.each(docExamples)('published example: $fn', ({ fn, args, actual }) => {
    expect(examples[fn](...args)).toEqual(actual);
  });
});

describe('signatures', () => {
  const { keys, sign, verify, stringInputs, ethSign, jwt } = readVectors('did/signatures.json');
  const walletOf = (name) => {
    const { secretKey, type } = keys.find(({ key }) => key === name);
    return abt.walletFromSecretKey(bytes(secretKey), type);
  };

  test.each(keys)('key $key', ({ key, publicKey, address }) => {
    expect(walletOf(key).toJSON()).toMatchObject({ pk: publicKey, address });
  });

  test.each(sign)('sign with $key', ({ key, message, hashFirst, signature }) => {
    const wallet = walletOf(key);
    expect(toHex(wallet.sign(bytes(message), hashFirst))).toBe(signature);
    const verifier = abt.walletFromPublicKey(wallet.publicKey, wallet.type);
    expect(verifier.verify(bytes(message), bytes(signature), hashFirst)).toBe(true);
  });

  test.each(verify)('verify with $key: $case', ({ key, message, signature, library }) => {
    expect(walletOf(key).verify(bytes(message), bytes(signature))).toBe(library === true);
  });

  test.each(stringInputs)('text stays text: $input', ({ key, input, libraryBytes, isUtf8, signature }) => {
    expect(decodeMessage(input)).toEqual(utf8(input));
    expect(toHex(walletOf(key).sign(decodeMessage(input))) === signature).toBe(isUtf8);
    if (signature) expect(toHex(walletOf(key).sign(decodeMessage(libraryBytes, 'hex')))).toBe(signature);
    else expect(() => decodeMessage(input, 'hex')).toThrow('must be hex');
  });

  test.each(ethSign)('ethSign $input', ({ key, input, hash, signature }) => {
    const message = input.startsWith('0x') ? bytes(input) : utf8(input);
    expect(toHex(ethHash(message))).toBe(hash);
    expect(toHex(walletOf(key).ethSign(message))).toBe(signature);
    expect(abt.walletFromAddress(walletOf(key).address).ethVerify(message, bytes(signature))).toBe(true);
  });

  test.each(jwt)('JWT $version by $key', ({ key, version, payload, token, signatureCoversBody }) => {
    const wallet = walletOf(key);
    const check = () => abt.verifyJwt(token, wallet.publicKey, { now: Number(payload.iat) });
    if (signatureCoversBody) expect(check()).toEqual({ ...payload, iss: wallet.did, version });
    else expect(check).toThrow('does not cover the body');
    if (version === '1.1.0') expect(wallet.signJwt(payload)).toBe(token);
    else expect(wallet.sign(utf8(token.replace(/\.[^.]*$/, '')), false)).toEqual(abt.decodeJwt(token).signature);
  });
});

test.each(readVectors('did/wallets.json').wallets)('wallet JSON: $case', (row) => {
  if (!row.consistent) return expect(() => abt.walletFromJson(row.json)).toThrow(abt.InputError);
  const wallet = abt.walletFromJson(row.json);
  expect(wallet).toMatchObject({ address: row.libraryAddress, canSign: row.librarySignsAndVerifies });
  expect(wallet.toJSON()).toEqual({ method: 'abt', ...row.json });
});

describe('derivation', () => {
  const { seeds, derived, prefixPitfall, legacy } = readVectors('did/derivation.json');

  test.each(seeds)('seed of $ethereumAccount0', ({ mnemonic, passphrase, seed, ethereumAccount0 }) => {
    expect(toHex(mnemonicToSeedSync(mnemonic, passphrase))).toBe(seed);
    const { privateKey } = HDKey.fromMasterSeed(bytes(seed)).derive("m/44'/60'/0'/0/0");
    expect(abt.didFromSecretKey(privateKey, 'eth').address).toBe(ethereumAccount0);
  });

  test.each(derived)('$address', ({ seed, appDid, index, type, path, secretKey, publicKey, address }) => {
    expect(toAppPath(appDid, index)).toBe(path);
    const wallet = abt.walletFromSeed(bytes(seeds[seed].seed), appDid, type, index);
    expect(wallet.toJSON()).toMatchObject({ sk: secretKey, pk: publicKey, address });
  });

  test.each(prefixPitfall)('the prefix of $appDid is not hashed', ({ seed, appDid, expected }) => {
    expect(abt.walletFromSeed(bytes(seeds[seed].seed), appDid).address).toBe(expected);
  });

  test.each(legacy)('older backup', ({ secretCode, recoveryCode, seed, addressForEmptyAppDid }) => {
    const restored = mnemonicToSeedSync(abt.phraseFromLegacyBackup(secretCode, recoveryCode));
    expect(toHex(restored)).toBe(seed);
    expect(abt.walletFromSeed(restored, '').address).toBe(addressForEmptyAppDid);
  });
});

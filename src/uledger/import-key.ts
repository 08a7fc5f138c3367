import { ed25519 } from '@noble/curves/ed25519.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { equalBytes } from '@noble/curves/utils.js';
import { ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { decodeG1 } from './bls/g1.ts';
import { KEY_TYPE_NAMES, type KeyType } from './key-types.ts';
import { expandSecret, type KeyPair } from './keys.ts';
import { parseHex, refuse } from './typed-input.ts';

const PRIVATE = { name: 'privateKeyHex', label: 'The private key (privateKeyHex)' };
const PUBLIC = { name: 'publicKeyHex', label: 'The public key (publicKeyHex)' };

const PRIVATE_BYTES: Record<KeyType, number> = { secp256k1: 32, ed25519: 64, mldsa87: 4896, bls12377: 80 };
const PUBLIC_BYTES: Record<KeyType, number> = { secp256k1: 65, ed25519: 32, mldsa87: 2592, bls12377: 48 };

/** Without a private key, an account can only be watched. */
export interface ImportedKey {
  publicKey: Uint8Array;
  privateKey?: Uint8Array;
}

/** Reads a key pair in hex. Either key may be blank; if both are given they must belong together. */
export function importKey(keyType: KeyType, privateKeyHex: string, publicKeyHex: string): ImportedKey {
  const [privateKey, givenKey] = [parseHex(privateKeyHex, PRIVATE), parseHex(publicKeyHex, PUBLIC)];
  const publicKey = givenKey.length > 0 ? checkPublicKey(givenKey, keyType) : undefined;
  if (privateKey.length === 0) {
    if (!publicKey) throw refuse(PRIVATE, 'is missing, and so is the public key');
    return { publicKey };
  }
  const pair = checkPrivateKey(privateKey, keyType);
  if (publicKey && !equalBytes(publicKey, pair.publicKey)) throw refuse(PUBLIC, 'does not belong to the private key');
  return pair;
}

function describeProblem(key: Uint8Array, length: number, keyType: KeyType): string {
  const name = KEY_TYPE_NAMES[keyType];
  return key.length === length
    ? `is not a valid ${name} key. It may be damaged`
    : `has ${2 * key.length} hex digits, but ${name} needs ${2 * length}`;
}

function checkPublicKey(key: Uint8Array, keyType: KeyType): Uint8Array {
  try {
    // The address comes from the uncompressed form, whichever was given.
    if (keyType === 'secp256k1') return secp256k1.Point.fromBytes(key).toBytes(false);
    if (keyType === 'ed25519') ed25519.Point.fromBytes(key);
    if (keyType === 'bls12377') decodeG1(key);
    if (key.length === PUBLIC_BYTES[keyType]) return key;
  } catch {
    // Refused below, in our own words.
  }
  throw refuse(PUBLIC, describeProblem(key, PUBLIC_BYTES[keyType], keyType));
}

/** Takes the SDK's form or the bare 32-byte secret. The longer forms repeat what the secret gives, which is checked. */
function checkPrivateKey(key: Uint8Array, keyType: KeyType): KeyPair {
  try {
    if (key.length === 32) return expandSecret(key, keyType);
    if (keyType === 'mldsa87') {
      const publicKey = ml_dsa87.getPublicKey(key);
      const probe = new Uint8Array();
      if (ml_dsa87.verify(ml_dsa87.sign(probe, key), probe, publicKey)) return { privateKey: key, publicKey };
    } else {
      const pair = expandSecret(keyType === 'bls12377' ? key.slice(-32) : key.slice(0, 32), keyType);
      if (equalBytes(pair.privateKey, key)) return pair;
    }
  } catch {
    // Refused below: a library's message could quote the key.
  }
  throw refuse(PRIVATE, describeProblem(key, PRIVATE_BYTES[keyType], keyType));
}

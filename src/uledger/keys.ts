import { ed25519 } from '@noble/curves/ed25519.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { pbkdf2 } from '../common/pbkdf2.ts';
import { encodeG1, g1, R } from './bls/g1.ts';
import type { KeyType } from './key-types.ts';

export type { KeyType };

/** Both keys are in the form the SDK writes to a `.ukey` file. */
export interface KeyPair {
  privateKey: Uint8Array;
  publicKey: Uint8Array;
}

/** The SDK's one key for a phrase, passphrase and key type. Unlike BIP-39, it normalises neither text. */
export async function deriveKeyPair(mnemonic: string, passphrase: string, keyType: KeyType): Promise<KeyPair> {
  const seed = await pbkdf2('SHA-512', utf8ToBytes(mnemonic), `mnemonic${passphrase}`, 2048, 64);
  const material = await pbkdf2('SHA-1', seed, 'uledger-deterministic-reader', 4096, 64);
  switch (keyType) {
    case 'secp256k1':
      return expandSecret(toScalar(material.subarray(0, 40), secp256k1.Point.Fn.ORDER), keyType);
    case 'bls12377':
      return expandSecret(toScalar(material.subarray(0, 39), R), keyType);
    default:
      return expandSecret(material.slice(0, 32), keyType);
  }
}

function toScalar(bytes: Uint8Array, order: bigint): Uint8Array {
  return numberToBytesBE((bytesToNumberBE(bytes) % (order - 1n)) + 1n, 32);
}

/** The key pair of a 32-byte scalar or seed. */
export function expandSecret(secret: Uint8Array, keyType: KeyType): KeyPair {
  switch (keyType) {
    case 'secp256k1':
      return { privateKey: secret, publicKey: secp256k1.getPublicKey(secret, false) };
    case 'ed25519': {
      const publicKey = ed25519.getPublicKey(secret);
      return { privateKey: concatBytes(secret, publicKey), publicKey };
    }
    case 'mldsa87': {
      const { secretKey, publicKey } = ml_dsa87.keygen(secret);
      return { privateKey: secretKey, publicKey };
    }
    case 'bls12377': {
      const publicKey = encodeG1(g1().BASE.multiply(bytesToNumberBE(secret)));
      return { privateKey: concatBytes(publicKey, secret), publicKey };
    }
  }
}

import { ed25519, ed25519ctx } from '@noble/curves/ed25519.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { bytesToNumberBE } from '@noble/curves/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { encodeG2 } from './bls/g2.ts';
import { hashToG2 } from './bls/hash-to-g2.ts';
import type { KeyType } from './key-types.ts';
import { mimcFor } from './mimc.ts';

/** What a key is asked to sign. The digest dialect names a domain; the merkle dialect has none. */
export interface Message {
  bytes: Uint8Array;
  domain?: string;
}

export function sign(message: Message, keyType: KeyType, privateKey: Uint8Array): Uint8Array {
  const context = contextOf(message);
  switch (keyType) {
    case 'secp256k1':
      return secp256k1.sign(ecdsaDigest(message), privateKey, { prehash: false });
    case 'ed25519':
      return (context ? ed25519ctx : ed25519).sign(message.bytes, privateKey.subarray(0, 32), { context });
    case 'mldsa87':
      return ml_dsa87.sign(message.bytes, privateKey, { context });
    case 'bls12377':
      return encodeG2(hashToG2(tagged(message)).multiply(bytesToNumberBE(privateKey.subarray(48))));
  }
}

/** Ed25519 and ML-DSA take the domain as their own context. */
export function contextOf({ domain }: Message): Uint8Array | undefined {
  return domain === undefined ? undefined : utf8ToBytes(domain);
}

/** ECDSA and BLS have no context, so the domain goes before the message. */
export function tagged({ bytes, domain }: Message): Uint8Array {
  if (domain === undefined) return bytes;
  return concatBytes(utf8ToBytes('ULDOMAIN'), Uint8Array.of(domain.length), utf8ToBytes(domain), bytes);
}

export function ecdsaDigest(message: Message): Uint8Array {
  if (message.domain !== undefined) return sha256(tagged(message));
  const mimc = mimcFor('secp256k1');
  return mimc.toBytes(mimc.hash(bytesToNumberBE(message.bytes)));
}

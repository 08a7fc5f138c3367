import { sha256 } from '@noble/hashes/sha2.js';
import { keccak_256, keccak_384, keccak_512, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import type { HashType } from './type.ts';

/** In the order of `HashType`. */
const HASHES = [keccak_256, sha3_256, keccak_384, sha3_384, keccak_512, sha3_512, sha256] as const;

/** One round, for SHA2 too. */
export function hashBytes(hash: HashType, bytes: Uint8Array): Uint8Array {
  return HASHES[hash](bytes);
}

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** The address hashes the key's hex text, not its bytes. */
export function addressOf(publicKey: Uint8Array): string {
  return bytesToHex(sha256(utf8ToBytes(bytesToHex(publicKey))));
}

/** Keys, roots and signatures travel as upper-case hex with no prefix. */
export function toUpperHex(bytes: Uint8Array): string {
  return bytesToHex(bytes).toUpperCase();
}

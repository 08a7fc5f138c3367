// The build puts this in place of @ton/crypto, which is 140 kB larger and needs `window`. Cells use only the hash:
// the wallet signs through a callback, so the library's own signing is never reached.
import { sha256 } from '@noble/hashes/sha2.js';

export function sha256_sync(bytes: Uint8Array): Buffer {
  return Buffer.from(sha256(bytes));
}

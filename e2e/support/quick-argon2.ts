// In the place of Argon2id, for tests that enter hundreds of passwords. format.test.ts checks the real one.
import { sha256 } from '@noble/hashes/sha2.js';

export const argon2idAsync = async (password, salt) => sha256(Buffer.concat([password, salt]));

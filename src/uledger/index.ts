export { addressOf } from './address.ts';
export { type Signer, signTransaction } from './dialects.ts';
export { type KeyFile, readKeyFile, writeKeyFile } from './key-file.ts';
export { deriveKeyPair, type KeyPair, type KeyType } from './keys.ts';
export type { PayloadType, VmValue } from './payloads.ts';
export { type Message, sign } from './signatures.ts';
export type { DialectName, Transaction } from './transaction.ts';
export { verify } from './verify.ts';
export { decodeValue, encodeValue } from './vm-values.ts';

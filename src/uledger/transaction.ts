import { InputError, WalletError } from '../common/errors.ts';
import { byteLength } from '../common/text.ts';
import type { KeyType } from './key-types.ts';
import type { PayloadType } from './payloads.ts';

/** The two incompatible ways in which versions of the SDK sign. Nothing a node says tells which one it wants. */
export type DialectName = 'merkle' | 'digest';

/** Everything a transaction says, before it is signed. */
export interface Transaction {
  blockchainId: string;
  to: string;
  from: string;
  payload: string;
  payloadType: PayloadType;
  /** The id of the node it is first sent to. */
  suggestor: string;
  unixSeconds: number;
  keyType: KeyType;
}

/** The SDK has no limit for these payloads, but nodes are thought to refuse a request over a megabyte. */
const MAX_PAYLOAD_BYTES = 1_000_000;

/** In the merkle dialect these types may be long, and their signature covers nothing but the payload. */
export function isUnbounded(payloadType: string): boolean {
  return /^((CREATE|ALTER)_WALLET|(DEPLOY|UPGRADE)_SMART_CONTRACT)$/.test(payloadType);
}

export function payloadLimit(payloadType: PayloadType, dialect: DialectName): number {
  return dialect === 'merkle' && !isUnbounded(payloadType) ? 1024 : MAX_PAYLOAD_BYTES;
}

/** Refuses a payload that cannot be signed, or whose signature would hold for other text as well. */
export function assertSignable(payloadType: PayloadType, payload: string, dialect: DialectName): void {
  const [size, limit] = [byteLength(payload), payloadLimit(payloadType, dialect)];
  if (size > limit) {
    const [shownSize, shownLimit] = [size, limit].map((bytes) => bytes.toLocaleString('en'));
    throw new WalletError('limit', `The payload is ${shownSize} bytes, over the limit of ${shownLimit}.`, 'payload');
  }
  if (size === 0 && payloadType !== 'DATA') throw new InputError('The payload must not be empty.', 'payload');
  assertPlainText(payload, 'The payload', 'payload');
}

/** A root cannot tell NUL from padding, and half a surrogate pair changes on its way to the node. */
export function assertPlainText(text: string, subject: string, field: string): void {
  if (text.includes('\0')) throw new InputError(`${subject} holds a NUL character, which cannot be signed.`, field);
  if (!text.isWellFormed()) {
    throw new InputError(`${subject} holds half of a character (a lone surrogate), which cannot be signed.`, field);
  }
}

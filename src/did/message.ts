import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../common/errors.ts';
import { decodeUtf8 } from '../common/text.ts';
import { parseHex } from './bytes.ts';

/** No transaction, token or credential starts like this, so a signed message is never one of them. */
export const MESSAGE_PREFIX = 'Tessera signed message\n';
const LINE_FEED = 0x0a;

export type MessageEncoding = 'utf8' | 'hex';

/** The caller names the encoding: `0xab` in `utf8` is four characters. */
export function decodeMessage(message: string, encoding: MessageEncoding = 'utf8'): Uint8Array {
  if (encoding === 'hex') return parseHex(message, 'message', 'message');
  if (encoding !== 'utf8') throw new InputError('encoding must be "utf8" or "hex".', 'encoding');
  // An encoder would write U+FFFD for it, and two messages would share a signature.
  if (!message.isWellFormed()) throw new InputError('message holds half of a surrogate pair.', 'message');
  return utf8ToBytes(message);
}

/** The bytes that are signed when `origin` asks for a signature of `message`. The user's own have an empty origin. */
export function toSignedBytes(origin: string, message: Uint8Array): Uint8Array {
  return concatBytes(utf8ToBytes(`${MESSAGE_PREFIX}${origin}\n`), message);
}

/** The origin and the message in bytes that `toSignedBytes` made, if it made them. */
export function readSignedBytes(bytes: Uint8Array): { origin: string; message: Uint8Array } | undefined {
  const end = bytes.indexOf(LINE_FEED, MESSAGE_PREFIX.length);
  const head = end === -1 ? undefined : decodeUtf8(bytes.subarray(0, end));
  if (!head?.startsWith(MESSAGE_PREFIX)) return undefined;
  return { origin: head.slice(MESSAGE_PREFIX.length), message: bytes.subarray(end + 1) };
}

// A DID Connect signature has no prefix, so the text itself must be nothing else that a key could be taken to mean.
import { equalBytes } from '@noble/curves/utils.js';
import { WalletError } from '../../common/errors.ts';
import { decodeUtf8 } from '../../common/text.ts';
import { isRecord, parseKeyText, parseMultibase } from '../bytes.ts';
import { hashBytes } from '../hash.ts';
import { MESSAGE_PREFIX } from '../message.ts';
import { parseDidType } from '../type.ts';

export interface SignatureRequest {
  typeUrl: string;
  /** The bytes to sign, in base58. Despite its name it is no web origin. */
  origin: string;
  digest: string;
  method: string;
}

/** Base58 takes quadratic time. This many characters hold about 3,000 bytes. */
const MAX_ENCODED_LENGTH = 4096;

const DISGUISES: [what: string, matches: (text: string, bytes: Uint8Array) => boolean][] = [
  ['data with control characters', (text) => /(?![\t\n\r])\p{Cc}/u.test(text)],
  ['a transaction', (_, bytes) => isChainTransaction(bytes) || isEthereumTransaction(bytes)],
  ['a sign-in token or a delegation', isTokenInput],
  ['a credential', isCredential],
  ["another site's signed message", (text) => text.startsWith(MESSAGE_PREFIX)],
];

/** The text that a `signature` claim asks for, if it is safe to sign. */
export function readSignableText({ typeUrl, origin, digest, method }: SignatureRequest): string {
  if (typeUrl !== 'mime:text/plain' && typeUrl !== 'mime:text/html') {
    throw refuse('a transaction, a delegation or Ethereum data');
  }
  if (!origin || method === 'none') throw refuse('a hash or raw bytes, which could stand for anything');
  if (origin.length > MAX_ENCODED_LENGTH) {
    throw new WalletError('limit', 'The text to sign is over the limit of about 3,000 bytes.');
  }
  const bytes = parseMultibase(origin, 'The text to sign');
  if (
    digest &&
    !equalBytes(parseKeyText(digest, 'The digest'), hashBytes(parseDidType({ hash: method }).hash, bytes))
  ) {
    throw refuse('a hash that is not the hash of the text it shows');
  }
  const text = decodeUtf8(bytes);
  if (!text) throw refuse('bytes that are not text');
  const disguise = DISGUISES.find(([, matches]) => matches(text, bytes));
  if (disguise) throw refuse(`${disguise[0]}, passed off as text`);
  return text;
}

function refuse(what: string): WalletError {
  return new WalletError('unsupported', `The app asks you to sign ${what}. Tessera signs only plain text for apps.`);
}

/** Signing `header.body` makes a JWT. The header is read as loosely as Node reads base64: stray characters skipped. */
function isTokenInput(text: string): boolean {
  const digits = text
    .replace(/[^\0-\xff]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) & 0xff))
    .replaceAll('-', '+')
    .replaceAll('_', '/')
    .replace(/[^a-z\d+/]/gi, '');
  return text.includes('.') && /^(\xef\xbb\xbf)?\s*\{\s*"/.test(atob(digits.slice(0, digits.length & ~3)));
}

/** Credentials, their status lists and presentations are signed as plain JSON text. */
function isCredential(text: string): boolean {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) && ['credentialSubject', 'verifiableCredential', 'claim'].some((key) => key in value);
  } catch {
    return false;
  }
}

/** Well-formed protobuf with field 15, a transaction's body. The CBOR form starts with bytes that are not UTF-8. */
function isChainTransaction(bytes: Uint8Array): boolean {
  let at = 0;
  let hasBody = false;

  function readVarint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++] ?? 0;
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  }

  while (at < bytes.length) {
    const tag = readVarint();
    const wireType = tag & 7;
    if (wireType > 5) return false;
    hasBody ||= tag === ((15 << 3) | 2);
    const value = wireType === 0 || wireType === 2 ? readVarint() : 0;
    at += [0, 8, value, 0, 0, 4][wireType] ?? 0;
  }
  return hasBody && at === bytes.length;
}

/** An RLP list of a transaction's six or nine fields. Longer lists and typed transactions cannot start as text does. */
function isEthereumTransaction(bytes: Uint8Array): boolean {
  if (bytes[0] !== 0xc0 + bytes.length - 1) return false;
  let at = 1;
  let fields = 0;
  for (; at < bytes.length; fields += 1) at += 1 + Math.max(0, (bytes[at] ?? 0) - 0x80);
  return at === bytes.length && (fields === 6 || fields === 9);
}

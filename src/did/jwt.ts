import { sha3_256 } from '@noble/hashes/sha3.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import { decodeUtf8 } from '../common/text.ts';
import { nowInSeconds } from '../common/time.ts';
import {
  assertKnownOptions,
  assertTimeOptions,
  type Refusal,
  type RefusalCode,
  refusal,
  type TimeOptions,
  withCodes,
} from '../common/verifying.ts';
import { type Did, isFromPublicKey, parseDid } from './address.ts';
import { isRecord } from './bytes.ts';
import { signDigest, verifyDigest } from './keys.ts';
import { KeyType } from './type.ts';

/** In the order of `KeyType`. */
const ALGORITHMS = ['Ed25519', 'ES256K', 'Ethereum', 'Passkey'] as const;
const LIFETIME_SECONDS = 300;
/** As in ArcBlock's library. */
const TOLERANCE_SECONDS = 5;

export type JwtBody = Record<string, unknown>;

export interface VerifyJwtOptions extends TimeOptions {
  /** The field that holds the signer's DID, if not `iss`. */
  signerField?: string;
}

/** JSON with its keys sorted at every depth, which is what ArcBlock signs. */
export function toSortedJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map((item) => toSortedJson(item ?? null)).join()}]`;
  if (!isRecord(value) || typeof value.toJSON === 'function') return JSON.stringify(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${toSortedJson(value[key])}`)}}`;
}

/** The dates of a token that is made at `now`, in seconds. */
export function tokenTimes(now: number): JwtBody {
  return { iat: `${now}`, nbf: `${now}`, exp: `${now + LIFETIME_SECONDS}` };
}

/** Always version 1.1.0: under 1.0.0 an ECDSA signature covers only the header. `payload` may set its own times. */
export function signJwt({ did, type }: Did, secretKey: Uint8Array, payload: JwtBody): string {
  const fields = Object.entries<unknown>({ iss: did, ...tokenTimes(nowInSeconds()), ...payload, version: '1.1.0' });
  const body = Object.fromEntries(fields.filter(([, value]) => value !== null && value !== ''));
  const signed = [{ alg: ALGORITHMS[type.pk], type: 'JWT' }, body]
    .map((part) => base64urlnopad.encode(utf8ToBytes(toSortedJson(part))))
    .join('.');
  return `${signed}.${base64urlnopad.encode(signDigest(type.pk, sha3_256(utf8ToBytes(signed)), secretKey))}`;
}

/** Reads a token and checks nothing. */
export function decodeJwt(token: string): { header: JwtBody; body: JwtBody; signature: Uint8Array } {
  try {
    const parts = token.split('.').map((part) => base64urlnopad.decode(part));
    const [header, body]: unknown[] = parts.slice(0, 2).map((part) => JSON.parse(decodeUtf8(part) ?? ''));
    const signature = parts[2];
    if (parts.length === 3 && signature && isRecord(header) && isRecord(body)) return { header, body, signature };
  } catch {
    // One sentence serves for every way of not being a token.
  }
  throw refuse('is not a JWT: it must be three base64url parts, the first two of them JSON objects');
}

/** The body of a token that `publicKey` signed for its own DID and that is in date. Otherwise throws the reason. */
export function verifyJwt(token: string, publicKey: Uint8Array, options: VerifyJwtOptions = {}): JwtBody {
  assertKnownOptions(options, ['now', 'clockTolerance', 'signerField']);
  assertTimeOptions(options);
  const { now = nowInSeconds(), clockTolerance = TOLERANCE_SECONDS, signerField = 'iss' } = options;
  const body = withCodes(() => readSigned(token, publicKey, signerField));
  assertInDate(body, now, clockTolerance);
  return body;
}

function readSigned(token: string, publicKey: Uint8Array, signerField: string): JwtBody {
  const { header, body, signature } = decodeJwt(token);
  const signer = body[signerField];
  if (typeof signer !== 'string') throw refuse(`does not name its signer in "${signerField}"`);
  const keyType = parseDid(signer).type.pk;
  if (!isFromPublicKey(signer, publicKey))
    throw refuse('names a DID that does not belong to the public key', 'wrongKey');
  if (header.alg !== ALGORITHMS[keyType]) throw refuse("names an algorithm that is not its key's");
  const signed = utf8ToBytes(token.slice(0, token.lastIndexOf('.')));
  if (!verifyDigest(keyType, toDigest(signed, body.version, keyType), signature, publicKey)) {
    throw refuse('has a wrong signature: it was forged or altered', 'wrongSignature');
  }
  return body;
}

function toDigest(signed: Uint8Array, version: unknown, keyType: KeyType): Uint8Array {
  if (version === '1.1.0') return sha3_256(signed);
  if (version !== '1.0.0' && version !== undefined) throw refuse('has a version other than 1.0.0 and 1.1.0');
  if (keyType !== KeyType.ED25519) throw refuse('is version 1.0.0, whose ECDSA signature does not cover the body');
  return signed;
}

/** As in ArcBlock's library, a time that is left out passes. */
function assertInDate(body: JwtBody, now: number, tolerance: number): void {
  const [issued = now, starts = now, expires = now] = ['iat', 'nbf', 'exp'].map((field) => {
    const time = body[field];
    if (time === undefined) return undefined;
    if (typeof time === 'number' || (typeof time === 'string' && /^\d+(\.\d+)?$/.test(time))) return Number(time);
    throw refuse(`has an "${field}" that is not a time in seconds`);
  });
  if (!(now <= expires + tolerance)) throw refuse('has expired', 'expired');
  if (Math.max(issued, starts) > now + tolerance)
    throw refuse('is not valid yet: one of the clocks is wrong', 'notYetValid');
}

function refuse(reason: string, code: RefusalCode = 'malformed'): Refusal {
  return refusal(code, `The token ${reason}.`, 'token');
}

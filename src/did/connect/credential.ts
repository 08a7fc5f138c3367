// Verifiable credentials as ArcBlock issues them: sorted-key JSON, signed with the issuer's DID.
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import * as v from 'valibot';
import { hasKind, InputError, WalletError } from '../../common/errors.ts';
import { parse, parseJson } from '../../common/parse.ts';
import { byteLength } from '../../common/text.ts';
import { type Refusal, type RefusalCode, refusal, withCodes } from '../../common/verifying.ts';
import { isFromPublicKey, parseDid } from '../address.ts';
import { parseKeyText } from '../bytes.ts';
import { toSortedJson } from '../jwt.ts';
import { walletFromPublicKey } from '../wallet.ts';
import { assertShallow } from './depth.ts';

/** What a credential says. Its DIDs are in the long form, and its times in milliseconds. */
export interface Credential {
  id: string;
  types: string[];
  issuer: string;
  /** What the issuer calls itself, which proves nothing. */
  issuerName: string;
  subject: string;
  tag: string;
  issuedAt: number;
  expiresAt?: number;
  /** The whole credential, as it is presented. */
  json: string;
}

/** What an app will accept. An empty condition holds for every credential. */
export interface CredentialFilter {
  types: string[];
  id: string;
  tag: string;
  owners: string[];
  issuers: string[];
}

/** A passport carries its own picture. */
const MAX_BYTES = 64 * 1024;
const MAX_PROOFS = 8;

const time = v.pipe(v.string(), v.transform(Date.parse), v.number('is not a date'));
const oneOrMany = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(
    v.unknown(),
    v.transform((value) => [value].flat()),
    v.array(item),
    v.nonEmpty(),
  );

const Proof = v.looseObject({
  jws: v.string(),
  id: v.optional(v.string()),
  signer: v.optional(v.string()),
  pk: v.optional(v.string()),
  previousProof: v.optional(v.union([v.string(), v.array(v.string())])),
});
const Document = v.object({
  credentialSubject: v.object({ id: v.string() }),
  id: v.string(),
  type: oneOrMany(v.string()),
  issuer: v.object({ id: v.string(), pk: v.string(), name: v.optional(v.string(), '') }),
  issuanceDate: time,
  expirationDate: v.optional(time),
  tag: v.optional(v.string(), ''),
  proof: v.pipe(oneOrMany(Proof), v.maxLength(MAX_PROOFS)),
});

/** Reads a credential's JSON and checks its issuer's signature, every other proof and its dates, or says what fails. */
export function verifyCredential(text: string, now = Date.now()): Credential {
  // Compared with anything else, no date would ever fail.
  if (!Number.isFinite(Number(now))) throw new TypeError('now must be a number of milliseconds, such as Date.now().');
  return withCodes(() => checkCredential(text, Number(now)));
}

function checkCredential(text: string, now: number): Credential {
  // Copied from a chat or a page of notes, it comes in a code fence.
  const value = parseJson(text.trim().replace(/^```\w*|```$/g, ''), 'The credential');
  assertShallow(value, 'The credential');
  const json = JSON.stringify(value);
  if (byteLength(json) > MAX_BYTES) throw new WalletError('limit', 'The credential is over the limit of 64 KiB.');
  const fields = explain(() => parse(Document, value, 'it'), 'This is not an ArcBlock credential');
  const credential = toCredential(fields, json);
  const signers = fields.proof.map((proof) => verifyProof(proof, fields, value as object));
  if (!signers.includes(credential.issuer)) throw refuse('is not signed by the issuer that it names', 'wrongSigner');
  // A credential that has just been issued must not fail on a clock that is a moment behind.
  if (credential.issuedAt > now + 5000) throw refuse('is not valid yet', 'notYetValid');
  if (isExpired(credential, now)) throw refuse('has expired', 'expired');
  return credential;
}

/** Reads the `json` of a credential that was verified earlier. */
export function readCredential(json: string): Credential {
  return toCredential(parse(Document, JSON.parse(json), 'The credential'), json);
}

function toCredential(fields: v.InferOutput<typeof Document>, json: string): Credential {
  const toDid = (text: string, part: string): string =>
    explain(() => parseDid(text).did, `The credential's ${part} cannot be read`);
  return {
    id: toDid(fields.id, 'id'),
    types: fields.type,
    issuer: toDid(fields.issuer.id, 'issuer'),
    issuerName: fields.issuer.name,
    subject: toDid(fields.credentialSubject.id, 'subject'),
    tag: fields.tag,
    issuedAt: fields.issuanceDate,
    expiresAt: fields.expirationDate,
    json,
  };
}

/** Returns the DID that signed. A counter-signature in a chain also covers the proofs that it names. */
function verifyProof(
  proof: v.InferOutput<typeof Proof>,
  fields: v.InferOutput<typeof Document>,
  whole: object,
): string {
  const signer = parseDid(proof.signer ?? fields.issuer.id);
  const publicKey = parseKeyText(proof.pk ?? fields.issuer.pk, "The credential's public key");
  const issuerKey = parseKeyText(fields.issuer.pk, "The issuer's public key");
  if (!isFromPublicKey(signer.did, publicKey) || !isFromPublicKey(fields.issuer.id, issuerKey)) {
    throw refuse("holds a public key that does not belong to its signer's DID", 'wrongKey');
  }
  const earlier = [proof.previousProof ?? []].flat();
  const covered = fields.proof.filter(({ id = '' }) => earlier.includes(id));
  const signed = toSortedJson({ ...whole, signature: undefined, proof: earlier.length > 0 ? covered : undefined });
  const isGenuine = walletFromPublicKey(publicKey, signer.type).verify(utf8ToBytes(signed), decodeSignature(proof.jws));
  if (!isGenuine) throw refuse('has a wrong signature: it was forged or altered', 'wrongSignature');
  return signer.did;
}

function decodeSignature(jws: string): Uint8Array {
  try {
    return base64urlnopad.decode(jws.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''));
  } catch {
    throw refuse('has a signature that is not base64');
  }
}

function explain<Value>(read: () => Value, lead: string): Value {
  try {
    return read();
  } catch (error) {
    throw hasKind(error, 'invalid') ? new InputError(`${lead}: ${error.message}`) : error;
  }
}

function refuse(reason: string, code: RefusalCode = 'malformed'): Refusal {
  return refusal(code, `The credential ${reason}.`);
}

export function isExpired({ expiresAt = Infinity }: Credential, now = Date.now()): boolean {
  return expiresAt < now;
}

export function matchesFilter(credential: Credential, { types, id, tag, owners, issuers }: CredentialFilter): boolean {
  return (
    (types.length === 0 || types.some((type) => credential.types.includes(type))) &&
    (!id || id === credential.id) &&
    (!tag || tag === credential.tag) &&
    (owners.length === 0 || owners.includes(credential.subject)) &&
    (issuers.length === 0 || issuers.includes(credential.issuer))
  );
}

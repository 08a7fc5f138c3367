import { equalBytes } from '@noble/curves/utils.js';
import * as v from 'valibot';
import { InputError } from '../common/errors.ts';
import { parse } from '../common/parse.ts';
import { nowInSeconds } from '../common/time.ts';
import { isFromPublicKey, parseDid } from '../did/address.ts';
import { parseHex } from '../did/bytes.ts';
import { verifyJwt } from '../did/jwt.ts';
import { decodeMessage, type MessageEncoding, toSignedBytes } from '../did/message.ts';
import { walletFromPublicKey } from '../did/wallet.ts';

const MAX_TOKEN_LENGTH = 16_384;
/** As long as the tokens that Tessera makes last, with the tolerance for clocks. */
const MAX_AGE_SECONDS = 305;

export interface ExpectedMessage {
  /** Your site's origin, such as `https://example.com`. Take it from your settings, never from the request. */
  origin: string;
  message: string;
  encoding?: MessageEncoding;
}

export interface ExpectedSignIn {
  /** Your site's origin, such as `https://example.com`. Take it from your settings, never from the request. */
  origin: string;
  /** The nonce that your server gave this browser. Forget it once used, or the token can be replayed. */
  nonce: string;
  /** The time in seconds, if not the clock's. */
  now?: number;
}

/**
 * Checks a result of `did_signMessage` and returns the DID that signed. Otherwise throws an `InputError` with the cause.
 *
 * @example
 * const { did } = verifySignedMessage(result, { origin: 'https://example.com', message: 'I agree' });
 */
export function verifySignedMessage(result: unknown, expected: ExpectedMessage): { did: string } {
  const text = v.string();
  const schema = v.object({ did: text, publicKey: text, signedBytes: v.optional(text), signature: text });
  const signed = parse(schema, result, 'The signed message');
  const { origin, message, encoding } = expected;
  assertOrigin(origin);
  if (typeof message !== 'string') throw new InputError('Pass the message that you asked to have signed.', 'message');

  const bytes = toSignedBytes(origin, decodeMessage(message, encoding));
  if (signed.signedBytes !== undefined && !equalBytes(bytes, parseHex(signed.signedBytes, 'signedBytes'))) {
    throw new InputError('What was signed is another message, or is for another site.', 'signedBytes');
  }
  const signer = walletFromPublicKey(readKeyOf(signed), parseDid(signed.did).type);
  if (!signer.verify(bytes, parseHex(signed.signature, 'signature', 'signature'))) {
    throw new InputError('The signature is wrong: this DID did not sign this message for this site.', 'signature');
  }
  return { did: signer.did };
}

/**
 * Checks a result of `did_signIn` and returns the DID that signed in. Otherwise throws an `InputError` with the cause.
 *
 * @example
 * const { did } = verifySignIn(result, { origin: 'https://example.com', nonce });
 */
export function verifySignIn(result: unknown, expected: ExpectedSignIn): { did: string } {
  const token = v.pipe(v.string(), v.maxLength(MAX_TOKEN_LENGTH));
  const signIn = parse(v.object({ did: v.string(), publicKey: v.string(), token }), result, 'The sign-in');
  const { origin, nonce, now = nowInSeconds() } = expected;
  assertOrigin(origin);
  // A nonce that was lost from a session must not match a token that has none.
  if (typeof nonce !== 'string' || !nonce) throw new InputError('There is no nonce to check against.', 'nonce');

  const body = verifyJwt(signIn.token, readKeyOf(signIn), { now });
  const { did } = parseDid(signIn.did);
  if (body.iss !== did) throw new InputError('The token was issued by another DID.', 'token');
  if (body.aud !== origin) throw new InputError('The token is for another site: its audience differs.', 'token');
  if (body.nonce !== nonce) throw new InputError('The token answers another nonce.', 'token');
  if (body.exp === undefined || body.iat === undefined) throw new InputError('The token has no dates.', 'token');
  if (now - Number(body.iat) > MAX_AGE_SECONDS) throw new InputError('The token is over five minutes old.', 'token');
  return { did };
}

function readKeyOf({ did, publicKey }: { did: string; publicKey: string }): Uint8Array {
  const key = parseHex(publicKey, 'publicKey', 'publicKey');
  if (!isFromPublicKey(parseDid(did).did, key)) {
    throw new InputError('The public key does not belong to the DID.', 'publicKey');
  }
  return key;
}

export function assertOrigin(origin: string): void {
  if (URL.canParse(origin) && new URL(origin).origin === origin) return;
  throw new InputError('origin must be like https://example.com: in lower case, with no path or final "/".', 'origin');
}

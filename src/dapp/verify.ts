import { equalBytes } from '@noble/curves/utils.js';
import * as v from 'valibot';
import { parse } from '../common/parse.ts';
import { assertKnownOptions, refusal, type TimeOptions, withCodes } from '../common/verifying.ts';
import { isFromPublicKey, isValidDid, parseDid } from '../did/address.ts';
import { parseHex } from '../did/bytes.ts';
import { verifyJwt } from '../did/jwt.ts';
import { decodeMessage, type MessageEncoding, readSignedBytes, toSignedBytes } from '../did/message.ts';
import { walletFromPublicKey } from '../did/wallet.ts';
import { assertNonce, assertOrigin, MAX_AGE_SECONDS, readTimes } from './options.ts';

const MAX_TOKEN_LENGTH = 16_384;

export interface ExpectedMessage {
  /** Your site's origin, such as `https://example.com`. Take it from your settings, never from the request. */
  origin: string;
  message: string;
  encoding?: MessageEncoding;
  /** Who must have signed. Without it any key may have, so look at the DID that is returned. */
  did?: string;
}

export interface ExpectedSignIn extends TimeOptions {
  /** Your site's origin, such as `https://example.com`. Take it from your settings, never from the request. */
  origin: string;
  /** The nonce that your server gave this browser. Forget it once used, or the token can be replayed. */
  nonce: string;
  /** Who must have signed, if you know whom to expect. */
  did?: string;
}

/**
 * Checks a result of `did_signMessage` and returns the DID that signed. Otherwise throws an `InputError` with the cause.
 *
 * @example
 * verifySignedMessage(result, { origin: 'https://example.com', message: 'I agree', did: user.did });
 */
export function verifySignedMessage(result: unknown, expected: ExpectedMessage): { did: string } {
  assertKnownOptions(expected, ['origin', 'message', 'encoding', 'did']);
  const { origin, message, encoding = 'utf8' } = expected;
  assertOrigin(origin);
  if (typeof message !== 'string') throw new TypeError('message must be the string that you asked to have signed.');
  if (encoding !== 'utf8' && encoding !== 'hex') throw new TypeError('encoding must be "utf8" or "hex".');
  const wanted = readWantedDid(expected);

  return withCodes(() => {
    const text = v.string();
    const schema = v.object({ did: text, publicKey: text, signedBytes: v.optional(text), signature: text });
    const signed = parse(schema, result, 'The signed message');
    const bytes = toSignedBytes(origin, decodeMessage(message, encoding));
    const stated = signed.signedBytes === undefined ? bytes : parseHex(signed.signedBytes, 'signedBytes');
    if (!equalBytes(bytes, stated)) {
      const code = readSignedBytes(stated)?.origin === origin ? 'wrongMessage' : 'wrongSite';
      throw refusal(code, 'What was signed is another message, or is for another site.', 'signedBytes');
    }
    const signer = walletFromPublicKey(readKeyOf(signed), parseDid(signed.did).type);
    if (!signer.verify(bytes, parseHex(signed.signature, 'signature', 'signature'))) {
      const reason = 'The signature is wrong: this DID did not sign this message for this site.';
      throw refusal('wrongSignature', reason, 'signature');
    }
    return requireSigner(signer.did, wanted);
  });
}

/**
 * Checks a result of `did_signIn` and returns the DID that signed in. Otherwise throws an `InputError` with the cause.
 *
 * @example
 * const { did } = verifySignIn(result, { origin: 'https://example.com', nonce });
 */
export function verifySignIn(result: unknown, expected: ExpectedSignIn): { did: string } {
  assertKnownOptions(expected, ['origin', 'nonce', 'did', 'now', 'clockTolerance']);
  const { origin, nonce } = expected;
  assertOrigin(origin);
  const wanted = readWantedDid(expected);
  const times = readTimes(expected);
  assertNonce(nonce, 'nonce');

  return withCodes(() => {
    const token = v.pipe(v.string(), v.maxLength(MAX_TOKEN_LENGTH));
    const signIn = parse(v.object({ did: v.string(), publicKey: v.string(), token }), result, 'The sign-in');
    const body = verifyJwt(signIn.token, readKeyOf(signIn), times);
    const { did } = parseDid(signIn.did);
    // One key has a DID of each type.
    if (body.iss !== did) throw refusal('wrongSigner', 'The token was issued by another DID.', 'token');
    if (body.aud !== origin)
      throw refusal('wrongSite', 'The token is for another site: its audience differs.', 'token');
    if (body.nonce !== nonce) throw refusal('wrongNonce', 'The token answers another nonce.', 'token');
    if (body.exp === undefined || body.iat === undefined)
      throw refusal('malformed', 'The token has no dates.', 'token');
    if (times.now - Number(body.iat) > MAX_AGE_SECONDS + times.clockTolerance) {
      throw refusal('expired', 'The token is over five minutes old.', 'token');
    }
    return requireSigner(did, wanted);
  });
}

/** `did: undefined` is refused too: a DID that was lost from a session must not let every key pass. */
function readWantedDid(expected: { did?: string }): string | undefined {
  if (!('did' in expected)) return undefined;
  const { did = '' } = expected;
  if (!isValidDid(did)) throw new TypeError('did must be a did:abt DID. Leave the option out to accept any signer.');
  return parseDid(did).did;
}

function requireSigner(did: string, wanted = did): { did: string } {
  if (did !== wanted) throw refusal('wrongSigner', 'It was signed by another DID than the one expected.', 'did');
  return { did };
}

function readKeyOf({ did, publicKey }: { did: string; publicKey: string }): Uint8Array {
  const key = parseHex(publicKey, 'publicKey', 'publicKey');
  if (!isFromPublicKey(parseDid(did).did, key)) {
    throw refusal('wrongKey', 'The public key does not belong to the DID.', 'publicKey');
  }
  return key;
}

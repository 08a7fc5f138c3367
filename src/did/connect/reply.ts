// What an app's server sends: a signed token that either asks for something or ends the flow.
import * as v from 'valibot';
import { PRECISION } from '../../common/clock.ts';
import { hasKind, InputError, WalletError } from '../../common/errors.ts';
import { parse } from '../../common/parse.ts';
import { clip } from '../../common/text.ts';
import { nowInSeconds } from '../../common/time.ts';
import { isFromPublicKey, parseDid } from '../address.ts';
import { parseKeyText } from '../bytes.ts';
import { decodeJwt, type JwtBody, verifyJwt } from '../jwt.ts';
import { KeyType } from '../type.ts';
import { assertShallow } from './depth.ts';

/** One request of an app, with its signature and any delegation checked. Times are in seconds, by the app's clock. */
export interface Step {
  type: 'step';
  appDid: string;
  /** Who signed, if the app delegated that. */
  agentDid?: string;
  /** What the app says of itself, which proves nothing. */
  appName: string;
  appLink: string;
  /** Where the answer goes. */
  url: string;
  challenge: string;
  issuedAt: number;
  expiresAt?: number;
  /** The app's clock less the computer's, in milliseconds, when the step arrived. */
  clockOffset: number;
  /** As they came, since each answer repeats its request. `parseClaim` reads one. */
  requests: Record<string, unknown>[];
}

/** The last reply. Its `nextUrl`, `cookies` and `storages` are left out: they would let an app steer the browser. */
export interface Ending {
  type: 'ending';
  appDid: string;
  isError: boolean;
  message: string;
  nextWorkflow: string;
  /** The JSON of a credential that the app hands over, not yet checked. */
  credential?: string;
}

const MAX_TOKEN_LENGTH = 1024 * 1024;
const MAX_CLAIMS = 10;

const text = v.nullish(v.string(), '');
const seconds = v.optional(v.pipe(v.unknown(), v.transform(Number)));
const OwnDate = v.fallback(
  v.pipe(v.union([v.string(), v.number()]), v.transform(Number), v.minValue(1), v.maxValue(1e10), v.finite()),
  nowInSeconds,
);

export const Envelope = v.object({ appPk: v.string(), authInfo: v.string(), agentPk: v.optional(v.string()) });

const Request = v.object({
  action: v.literal('responseAuth'),
  // A key signs the challenge as it stands in some answers, so it must have no room for a meaning.
  challenge: v.pipe(v.string(), v.regex(/^[\da-f]{32}$/i, 'must be 32 hex digits')),
  url: v.pipe(v.string(), v.maxLength(16 * 1024)),
  exp: seconds,
  appInfo: v.object({ name: text, link: text }),
  requestedClaims: v.pipe(v.array(v.looseObject({ type: v.string() })), v.nonEmpty(), v.maxLength(MAX_CLAIMS)),
});
const Final = v.object({
  status: v.picklist(['ok', 'error']),
  errorMessage: text,
  successMessage: text,
  nextWorkflow: text,
  response: v.optional(v.unknown()),
});
const Attachment = v.object({ type: v.literal('VerifiableCredential'), data: v.looseObject({}) });
const Delegated = v.object({
  agentDid: v.string(),
  verifiableClaims: v.array(v.object({ type: v.string(), content: v.optional(v.unknown()) })),
});
const Certificate = v.object({
  agentDid: v.string(),
  permissions: v.array(v.object({ claims: v.optional(v.array(v.string()), []) })),
});

/**
 * Checks and reads the JSON that an auth URL answers with. The app makes its token as it replies, so it is checked as
 * of its own date. Whether to believe that date, and so the step's `clockOffset`, is for the caller to judge.
 */
export function readAppReply(reply: unknown): Step | Ending {
  try {
    return readToken(parse(Envelope, reply, 'The reply'));
  } catch (error) {
    throw hasKind(error, 'invalid') ? new InputError(`The app's reply cannot be trusted. ${error.message}`) : error;
  }
}

/** The time by the app's clock, in milliseconds. */
export function timeAtApp({ issuedAt, clockOffset }: Step): number {
  // The computer's clock may have been set back since.
  return Math.max(issuedAt * 1000, Date.now() + clockOffset);
}

function readToken({ appPk, agentPk, authInfo }: v.InferOutput<typeof Envelope>): Step | Ending {
  if (authInfo.length > MAX_TOKEN_LENGTH) throw new WalletError('limit', "The app's token is over the limit of 1 MiB.");
  const { body } = decodeJwt(authInfo);
  assertShallow(body, "The app's token");
  const appKey = parseKeyText(appPk, 'appPk');
  const app = parseDid(parse(v.object({ iss: v.string() }), body, 'The token').iss);
  if (!isFromPublicKey(app.did, appKey)) throw new InputError("The app's DID does not belong to its public key.");

  const now = v.parse(OwnDate, body.iat);
  const agent = agentPk ? readDelegation(body, appKey, now) : undefined;
  const isFinal = body.requestedClaims === undefined;
  // Servers sign a last reply as version 1.0.0, which with an ECDSA key covers nothing. It is then only as good as
  // the connection it came over, and so nothing in an ending is acted on without a check of its own.
  const isUnsigned = body.version === '1.0.0' && parseDid(agent?.did ?? app.did).type.pk !== KeyType.ED25519;
  if (!(isFinal && isUnsigned)) {
    const signerKey = agentPk ? parseKeyText(agentPk, 'agentPk') : appKey;
    verifyJwt(authInfo, signerKey, { now, signerField: agent ? 'agentDid' : 'iss' });
  }
  if (isFinal) return toEnding(body, app.did);

  const { url, challenge, exp, appInfo, requestedClaims } = parse(Request, body, 'The request');
  const excess = agent && requestedClaims.find(({ type }) => !agent.claims.includes(type));
  if (excess) throw new InputError(`The app has not allowed its agent to ask for "${clip(excess.type, 40)}".`);
  const offset = now * 1000 - Date.now();
  return {
    type: 'step',
    appDid: app.did,
    agentDid: agent?.did,
    appName: clip(appInfo.name, 80),
    appLink: clip(appInfo.link, 2000),
    url,
    challenge,
    issuedAt: now,
    expiresAt: exp,
    clockOffset: Math.abs(offset) < PRECISION ? 0 : offset,
    requests: requestedClaims,
  };
}

/** The agent that the app's own key has certified, and the claims that it may make. */
function readDelegation(body: JwtBody, appKey: Uint8Array, now: number): { did: string; claims: string[] } {
  const { agentDid, verifiableClaims } = parse(Delegated, body, 'The token');
  const token = verifiableClaims.find(({ type }) => type === 'certificate')?.content;
  if (typeof token !== 'string') throw new InputError('Its agent has no certificate from the app.');
  const signed = verifyJwt(token, appKey, { now });
  const certificate = parse(Certificate, signed, 'The certificate');
  const { did } = parseDid(agentDid);
  if (parseDid(certificate.agentDid).did !== did || parseDid(`${signed.iss}`).did !== parseDid(`${body.iss}`).did) {
    throw new InputError('Its certificate is for another agent or another app.');
  }
  return { did, claims: certificate.permissions.flatMap(({ claims }) => claims) };
}

function toEnding(body: JwtBody, appDid: string): Ending {
  const { status, errorMessage, successMessage, nextWorkflow, response } = parse(Final, body, 'The reply');
  const isError = status === 'error';
  return {
    type: 'ending',
    appDid,
    isError,
    message: clip(isError ? errorMessage : successMessage, 300),
    nextWorkflow,
    credential: v.is(Attachment, response) ? JSON.stringify(response.data) : undefined,
  };
}

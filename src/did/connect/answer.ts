import { utf8ToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import { toMultibase } from '../bytes.ts';
import { type JwtBody, tokenTimes, toSortedJson } from '../jwt.ts';
import type { DidType } from '../type.ts';
import { parseClaim } from './claims.ts';
import { type Step, timeAtApp } from './reply.ts';

/** A DID's key, which may be kept elsewhere. A wallet object is one. */
export interface Signer {
  type: DidType;
  publicKey: Uint8Array;
  sign(data: Uint8Array): Uint8Array | Promise<Uint8Array>;
  signJwt(payload: JwtBody): string | Promise<string>;
}

/** What the user chose for one claim. */
export interface Consent {
  number?: number;
  profile?: Record<string, string>;
  credential?: { json: string; holder: Signer };
}

/** The body of the wallet's POST. */
export interface SignedAnswer {
  userPk: string;
  userInfo: string;
}

/** In the order of `KeyType`. */
const PROOF_TYPES = ['Ed25519Signature', 'Secp256k1Signature', 'EthereumSignature'];

/** Answers each of a step's claims in order. A text to sign is read from the step itself, under the same checks. */
export async function signAnswer(signer: Signer, step: Step, consents: Consent[]): Promise<SignedAnswer> {
  const answers = step.requests.map(async (request, index) => {
    const claim = parseClaim(request);
    const { number, profile, credential } = consents[index] ?? {};
    return {
      ...request,
      ...profile,
      ...(number !== undefined && { mfaCode: [number] }),
      ...(claim.type === 'signature' && { sig: toMultibase(await signer.sign(utf8ToBytes(claim.text))) }),
      ...(credential && { presentation: await present(credential.holder, credential.json, step) }),
    };
  });
  return sign(signer, step, { action: 'responseAuth', requestedClaims: await Promise.all(answers) });
}

/** Even a no is signed, and so shows the signer's DID to the app. */
export function signDecline(signer: Signer, step: Step): Promise<SignedAnswer> {
  return sign(signer, step, { action: 'declineAuth', requestedClaims: [] });
}

async function sign(signer: Signer, step: Step, payload: JwtBody): Promise<SignedAnswer> {
  const { url, challenge, issuedAt } = step;
  // A server refuses a token from five seconds in its future, so ours starts when its own did.
  const times = { ...tokenTimes(Math.floor(timeAtApp(step) / 1000)), iat: `${issuedAt}`, nbf: `${issuedAt}` };
  // The protocol has no audience. One is added for the apps that care to check it.
  const userInfo = await signer.signJwt({ ...payload, challenge, aud: new URL(url).origin, ...times });
  return { userPk: toMultibase(signer.publicKey), userInfo };
}

/** The JSON text in which a credential's subject shows it, for this step alone. */
async function present(holder: Signer, json: string, step: Step): Promise<string> {
  const { url, challenge } = step;
  const presentation = {
    '@context': ['https://www.w3.org/2018/credentials/v1', 'https://schema.arcblock.io/v0.1/context.jsonld'],
    type: 'VerifiablePresentation',
    challenge,
    domain: new URL(url).origin,
    verifiableCredential: [json],
  };
  const proof = {
    type: PROOF_TYPES[holder.type.pk],
    created: new Date(timeAtApp(step)).toISOString(),
    proofPurpose: 'authentication',
    pk: toMultibase(holder.publicKey),
    jws: base64urlnopad.encode(await holder.sign(utf8ToBytes(toSortedJson(presentation)))),
  };
  return JSON.stringify({ ...presentation, proof });
}

// Each digest is made here, under its own prefix, so that no caller can have a hash of its choosing signed.
import { ed25519 } from '@noble/curves/ed25519.js';
import { hexToBytes } from '@noble/hashes/utils.js';
import { base64 } from '@scure/base';
import { proofDigest, type SigningContext } from '../ton/connect/proof.ts';
import { type DataPayload, dataDigest } from '../ton/connect/sign-data.ts';
import { readSecret } from './vault/accounts.ts';

export function signTonProof(accountId: string, context: SigningContext, payload: string): Promise<string> {
  return sign(accountId, proofDigest(context, payload));
}

export function signTonData(accountId: string, context: SigningContext, payload: DataPayload): Promise<string> {
  return sign(accountId, dataDigest(context, payload));
}

async function sign(accountId: string, digest: Uint8Array): Promise<string> {
  const { key } = await readSecret(accountId);
  return base64.encode(ed25519.sign(digest, hexToBytes(key)));
}

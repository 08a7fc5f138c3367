// Each digest is made here, under its own prefix, so that no caller can have a hash of its choosing signed.
import { base64 } from '@scure/base';
import { proofDigest, type SigningContext } from '../ton/connect/proof.ts';
import { type DataPayload, dataDigest } from '../ton/connect/sign-data.ts';
import { tonSigner } from './ton.ts';

export function signTonProof(accountId: string, context: SigningContext, payload: string): Promise<string> {
  return sign(accountId, proofDigest(context, payload));
}

export function signTonData(accountId: string, context: SigningContext, payload: DataPayload): Promise<string> {
  return sign(accountId, dataDigest(context, payload));
}

async function sign(accountId: string, digest: Uint8Array): Promise<string> {
  return base64.encode(await tonSigner(accountId)(digest));
}

import { createHash } from 'node:crypto';
import { hexToBytes } from '@noble/hashes/utils.js';
import { parse } from 'lossless-json';
import { DIALECTS } from '../../../src/uledger/dialects.ts';
import { KEY_TYPES } from '../../../src/uledger/key-types.ts';
import { PAYLOAD_TYPES } from '../../../src/uledger/payloads.ts';
import type { DialectName, Transaction } from '../../../src/uledger/transaction.ts';
import { verify } from '../../../src/uledger/verify.ts';

export interface Posted extends Transaction {
  senderSignature: string;
  senderTimestamp: string;
  payloadRoot?: string;
}

/** Why the chain will not have a transaction: one of the SDK's outputs, and the detail in words. */
export class Rejection extends Error {
  readonly output: string;

  constructor(output: string, detail: string) {
    super(detail);
    this.output = output;
  }
}

export function demand(condition: unknown, output: string, detail: string): asserts condition {
  if (!condition) throw new Rejection(output, detail);
}

const FIELDS = 'blockchainId to from payload senderSignature payloadType suggestor senderTimestamp keyType'.split(' ');

/** Throws what a node would answer with HTTP 400. */
export function readBody(body: string, dialect: DialectName): Posted {
  const posted = JSON.parse(body);
  const known = dialect === 'merkle' ? [...FIELDS, 'payloadRoot'] : FIELDS;
  for (const name of new Set([...FIELDS, ...Object.keys(posted)])) {
    if (!known.includes(name)) throw new Error(`unknown field "${name}"`);
    if (typeof posted[name] !== 'string') throw new Error(`${name} must be a string`);
  }
  if (!PAYLOAD_TYPES.includes(posted.payloadType)) throw new Error('unknown payloadType');
  if (!KEY_TYPES.includes(posted.keyType)) throw new Error('unknown keyType');
  if (!/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(posted.senderTimestamp)) throw new Error('bad senderTimestamp');
  return { ...posted, unixSeconds: Date.parse(posted.senderTimestamp) / 1000 };
}

/** Like a real id, it does not cover the signature. The real rule is not public. */
export function idOf({ blockchainId, from, to, payload, suggestor, payloadType, unixSeconds }: Posted): string {
  const fields = JSON.stringify([blockchainId, from, to, payload, suggestor, payloadType, unixSeconds]);
  return createHash('sha256').update(fields).digest('hex');
}

/** Whether the root is that of the payload, and the signature the key's. */
export async function isSignedBy(posted: Posted, dialect: DialectName, publicKeyHex: string): Promise<boolean> {
  try {
    const { message, payloadRoot } = await DIALECTS[dialect].commit(posted);
    const [signature, publicKey] = [hexToBytes(posted.senderSignature), hexToBytes(publicKeyHex)];
    return payloadRoot === posted.payloadRoot && verify(signature, message, posted.keyType, publicKey);
  } catch {
    return false;
  }
}

export function provesPossession(posted: Posted, dialect: DialectName, publicKeyHex: string, proof = ''): boolean {
  const message = DIALECTS[dialect].possession?.(posted, publicKeyHex);
  if (!message) return true;
  return /^([0-9a-f]{2})+$/.test(proof) && verify(hexToBytes(proof), message, posted.keyType, hexToBytes(publicKeyHex));
}

/** A JSON payload with its numbers as bigints. It does not go through the wallet's own reader. */
export function readFields<Fields>({ payload }: Posted): Fields {
  return parse(payload, null, (number) => {
    demand(/^\d+$/.test(number) && BigInt(number) < 2n ** 64n, 'TRANSACTION_ERROR', 'a number is not a uint64');
    return BigInt(number);
  }) as Fields;
}

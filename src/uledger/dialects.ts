import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { sha3_512 } from '@noble/hashes/sha3.js';
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { toUpperHex } from './address.ts';
import { writeGoJson } from './go-json.ts';
import { mimcFor } from './mimc.ts';
import type { Message } from './signatures.ts';
import { assertSignable, type DialectName, isUnbounded, type Transaction } from './transaction.ts';
import { boundedRoot, type OnProgress, unboundedRoot } from './trees.ts';

interface Dialect {
  /** What the key signs for a transaction, and the root to send with it if the dialect has one. */
  commit(transaction: Transaction, onProgress?: OnProgress): Promise<{ message: Message; payloadRoot?: string }>;
  /** What a new key signs to prove that it is held, if the dialect asks for that. */
  possession?(transaction: Transaction, publicKeyHex: string): Message;
}

export const DIALECTS: Record<DialectName, Dialect> = {
  merkle: {
    async commit({ blockchainId, from, to, payload, payloadType, suggestor, unixSeconds, keyType }, onProgress) {
      const mimc = mimcFor(keyType);
      if (isUnbounded(payloadType)) {
        const bytes = mimc.toBytes(await unboundedRoot(utf8ToBytes(payload), mimc, onProgress));
        return { message: { bytes }, payloadRoot: toUpperHex(bytes) };
      }
      const root = boundedRoot(utf8ToBytes(payload), mimc);
      const route = [blockchainId, from, to].flatMap(hashHalves);
      const commitment = mimc.hash(...route, root, BigInt(unixSeconds), ...hashHalves(suggestor));
      return { message: { bytes: mimc.toBytes(commitment) }, payloadRoot: toUpperHex(mimc.toBytes(root)) };
    },
  },
  digest: {
    async commit({ blockchainId, from, to, payload, payloadType, suggestor, unixSeconds }) {
      const fields = frame(blockchainId, from, to, payload, suggestor, payloadType);
      const bytes = sha3_512(concatBytes(fields, utf8ToBytes('|'), numberToBytesBE(unixSeconds, 8)));
      return { message: { bytes, domain: 'ul/tx/v1' } };
    },
    possession({ blockchainId, from, keyType }, publicKeyHex) {
      const fields = frame(blockchainId, from, publicKeyHex.toLowerCase(), keyType);
      return { bytes: concatBytes(utf8ToBytes('ULWALLETPOP'), fields), domain: 'ul/wallet-pop/v1' };
    },
  },
};

function hashHalves(text: string): bigint[] {
  const hash = sha256(utf8ToBytes(text));
  return [hash.subarray(0, 16), hash.subarray(16)].map(bytesToNumberBE);
}

function frame(...texts: string[]): Uint8Array {
  const bar = utf8ToBytes('|');
  return concatBytes(...texts.map(utf8ToBytes).flatMap((bytes) => [bar, numberToBytesBE(bytes.length, 4), bar, bytes]));
}

/** An account's key, without its secret. */
export interface Signer {
  publicKeyHex: string;
  sign(message: Message): Uint8Array | Promise<Uint8Array>;
}

/** Signs a transaction and gives the exact text to post. Every retry must send that same text. */
export async function signTransaction(
  unsigned: Transaction,
  dialect: DialectName,
  signer: Signer,
  onProgress?: OnProgress,
): Promise<string> {
  assertSignable(unsigned.payloadType, unsigned.payload, dialect);
  const { blockchainId, to, from, payloadType, suggestor, unixSeconds, keyType } = unsigned;
  const payload = await addProofOfPossession(unsigned, dialect, signer);
  const { message, payloadRoot } = await DIALECTS[dialect].commit({ ...unsigned, payload }, onProgress);
  return writeGoJson({
    blockchainId,
    to,
    from,
    payload,
    senderSignature: toUpperHex(await signer.sign(message)),
    payloadType,
    suggestor,
    senderTimestamp: new Date(unixSeconds * 1000).toISOString().replace('.000', ''),
    payloadRoot,
    keyType,
  });
}

/** The proof goes in as text, so that the rest of the payload stays byte for byte what was reviewed. */
async function addProofOfPossession(transaction: Transaction, dialect: DialectName, signer: Signer): Promise<string> {
  const { payload, payloadType } = transaction;
  const message = payloadType === 'CREATE_WALLET' && DIALECTS[dialect].possession?.(transaction, signer.publicKeyHex);
  if (!message) return payload;
  return `${payload.trimEnd().slice(0, -1)},"proofOfPossession":"${bytesToHex(await signer.sign(message))}"}`;
}

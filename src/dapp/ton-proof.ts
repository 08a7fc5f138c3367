import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { base64 } from '@scure/base';
import * as v from 'valibot';
import { parse } from '../common/parse.ts';
import { byteLength } from '../common/text.ts';
import {
  assertKnownOptions,
  type Refusal,
  type RefusalCode,
  refusal,
  type TimeOptions,
  withCodes,
} from '../common/verifying.ts';
import { proofDigest } from '../ton/connect/proof.ts';
import { assertNonce, assertOrigin, MAX_AGE_SECONDS, readTimes } from './options.ts';
import { type Cell, readRootCell } from './ton-cells.ts';

const RAW_ADDRESS = /^(0|-1):[\da-f]{64}$/;
const MAX_STATE_INIT_LENGTH = 16_384;
/** The five bits of a state init that has code and data and nothing else, padded to a byte. */
const CODE_AND_DATA = '34';

/**
 * The bit at which each standard wallet, known by the hash of its code, keeps its key. Other code could hold anyone's
 * key at that place and obey another.
 */
const KEY_OFFSETS: Record<string, number> = {
  'thBBpYp5gLlG6PueGY48kE0keZ/6NldOpCUcQaVm9YE=': 64, // v3r1
  'hNr6RJ+Ypph3ibojI1gHK8D3bcRSQAKl0JGLmnXS1Zk=': 64, // v3r2
  '/rX/aCDi/w2Ug+fg1iyBfYRniftK5YDIeIZtlZ2r1cA=': 64, // v4r2
  'IINLe3KxEhR+Gy+0V7hOdNGjDwT3N9T2KmaOlVLSty8=': 65, // v5r1
};

export interface ExpectedTonProof extends TimeOptions {
  /** Your site's origin, such as `https://example.com`. Take it from your settings, never from the request. */
  origin: string;
  /** The payload that your server gave this browser. Forget it once used, or the proof can be replayed. */
  payload: string;
  /** The account that must have signed, raw or friendly, if you know whom to expect. */
  address?: string;
}

/**
 * Checks the `ton_proof` of any TON Connect wallet, offline, and returns the raw address that signed in with its key
 * in hex. Otherwise throws an `InputError` with the cause. A proof does not say which network the account is on.
 *
 * @param result `{ account: wallet.account, proof: wallet.connectItems.tonProof.proof }` from the TON Connect SDK.
 * @example
 * const { address } = verifyTonProof({ account, proof }, { origin: 'https://example.com', payload });
 */
export function verifyTonProof(result: unknown, expected: ExpectedTonProof): { address: string; publicKey: string } {
  assertKnownOptions(expected, ['origin', 'payload', 'address', 'now', 'clockTolerance']);
  const { origin, payload } = expected;
  assertOrigin(origin);
  const wanted = 'address' in expected ? toRawAddress(expected.address) : undefined;
  const { now, clockTolerance } = readTimes(expected);
  assertNonce(payload, 'payload');
  const { account, proof } = withCodes(() => parseResult(result));

  const domain = new URL(origin).host;
  const { timestamp } = proof;
  const refuse = (code: RefusalCode, message: string): Refusal => refusal(code, message, 'proof');
  if (proof.domain.value !== domain) throw refuse('wrongSite', 'The proof is for another site: its domain differs.');
  if (proof.domain.lengthBytes !== byteLength(domain)) {
    throw refuse('malformed', 'The proof misstates the length of its domain.');
  }
  if (proof.payload !== payload) throw refuse('wrongNonce', 'The proof answers another payload.');
  if (now - timestamp > MAX_AGE_SECONDS + clockTolerance)
    throw refuse('expired', 'The proof is over five minutes old.');
  if (timestamp - now > clockTolerance) throw refuse('notYetValid', 'The proof is dated in the future.');

  const { address } = account;
  const key = readKey(account.walletStateInit, address);
  const publicKey = bytesToHex(key);
  if ((account.publicKey ?? publicKey) !== publicKey) {
    throw refusal('wrongKey', 'The public key is not the one in the state init.', 'account.publicKey');
  }
  const digest = proofDigest({ address, domain, timestamp }, payload);
  if (!ed25519.verify(base64.decode(proof.signature), digest, key, { zip215: false })) {
    throw refuse('wrongSignature', 'The signature is wrong: this account did not sign this proof.');
  }
  if (address !== (wanted ?? address)) {
    throw refusal('wrongSigner', 'It was signed by another account than the one expected.', 'account.address');
  }
  return { address, publicKey };
}

/** A friendly address is a flag, the workchain, the hash and a checksum. A mistyped one matches no signer. */
function toRawAddress(address: unknown): string {
  const text = typeof address === 'string' ? address : '';
  if (RAW_ADDRESS.test(text.toLowerCase())) return text.toLowerCase();
  if (!/^[EUk0][Qf][\w+/-]{46}$/.test(text)) {
    throw new TypeError('address must be a TON address. Leave the option out to accept any signer.');
  }
  const bytes = base64.decode(text.replaceAll('-', '+').replaceAll('_', '/'));
  return `${new Int8Array(bytes)[1]}:${bytesToHex(bytes.subarray(2, 34))}`;
}

interface TonProofResult {
  account: { address: string; publicKey?: string; walletStateInit: string };
  proof: { timestamp: number; domain: { lengthBytes: number; value: string }; payload: string; signature: string };
}

function parseResult(result: unknown): TonProofResult {
  const hex = v.pipe(v.string(), v.toLowerCase());
  // The specification types the time as a string, and wallets send a number.
  const time = v.union([v.number(), v.pipe(v.string(), v.digits(), v.transform(Number))]);
  const schema = v.object({
    account: v.object({
      address: v.pipe(hex, v.regex(RAW_ADDRESS, 'must be a raw TON address')),
      publicKey: v.optional(hex),
      walletStateInit: v.pipe(v.string(), v.maxLength(MAX_STATE_INIT_LENGTH)),
    }),
    proof: v.object({
      timestamp: v.pipe(time, v.safeInteger(), v.minValue(0)),
      domain: v.object({ lengthBytes: v.number(), value: v.string() }),
      payload: v.string(),
      signature: v.pipe(v.string(), v.regex(/^[A-Za-z\d+/]{85}[AQgw]==$/, 'must be 64 bytes in base64')),
    }),
  });
  return parse(schema, result, 'The result');
}

/** An address is the hash of its state init, so the key found there is that account's without asking a node. */
function readKey(stateInit: string, address: string): Uint8Array {
  const refuse = (code: RefusalCode, message: string): Refusal => refusal(code, message, 'account.walletStateInit');
  let root: Cell;
  try {
    root = readRootCell(base64.decode(stateInit));
  } catch {
    throw refuse('malformed', 'The state init is not a base64 bag of ordinary cells.');
  }
  if (!address.endsWith(bytesToHex(root.hash))) throw refuse('wrongKey', 'The state init belongs to another address.');
  const [code, data] = bytesToHex(root.data) === CODE_AND_DATA ? root.refs : [];
  const offset = code && KEY_OFFSETS[base64.encode(code.hash)];
  if (!offset || !data || data.data.length * 8 < offset + 256) {
    const reason = 'The account is not a standard wallet (v3, v4r2 or v5r1), so its key cannot be read offline.';
    throw refuse('unsupportedWallet', reason);
  }
  const [start, shift] = [offset >> 3, offset & 7];
  const byteAt = (index: number): number => data.data[start + index] ?? 0;
  return Uint8Array.from({ length: 32 }, (_, index) => (byteAt(index) << shift) | (byteAt(index + 1) >> (8 - shift)));
}

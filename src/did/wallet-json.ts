import { equalBytes } from '@noble/curves/utils.js';
import { InputError } from '../common/errors.ts';
import { assertFileSize } from '../common/files.ts';
import { parseJson } from '../common/parse.ts';
import { tidyInput } from '../common/text.ts';
import { parsePastedDid } from './address.ts';
import { isRecord, parseKeyText } from './bytes.ts';
import { type DidType, parseDidType } from './type.ts';
import {
  type KeyedWallet,
  type Wallet,
  walletFromAddress,
  walletFromPublicKey,
  walletFromSecretKey,
} from './wallet.ts';

/** Reads ArcBlock's wallet JSON. The public key and address are worked out again, and must agree with the file. */
export function walletFromJson(json: unknown): Wallet {
  if (!isRecord(json)) throw new InputError('This is not wallet JSON: it must be an object with type, sk and address.');
  const [method = 'abt', sk, pk, address] = ['method', 'sk', 'pk', 'address'].map((field) => readText(json, field));
  if (method.toLowerCase() !== 'abt') throw new InputError('The wallet is for a DID method other than abt.', 'method');

  const stated = address ? parsePastedDid(address) : undefined;
  const publicKey = pk ? parseKeyText(pk, 'The public key (pk)', 'pk') : undefined;
  // An address records its type, so a file may leave the type out.
  const type = parseDidType(json.type ?? stated?.type ?? 'default');
  let wallet: Wallet;
  if (sk) wallet = walletFromSecretKey(parseKeyText(sk, 'The secret key (sk)', 'sk'), type);
  else if (publicKey) wallet = walletFromPublicKey(publicKey, type);
  else if (stated) wallet = walletFromAddress(stated.address);
  else throw new InputError('This is not wallet JSON: it has no sk, pk or address.');

  if (publicKey && wallet.publicKey && !equalBytes(publicKey, wallet.publicKey)) {
    throw new InputError("The wallet's public key (pk) does not belong to its secret key (sk).", 'pk');
  }
  if (stated && stated.address !== wallet.address) {
    throw new InputError("The wallet's address does not belong to its key and type.", 'address');
  }
  return wallet;
}

/**
 * Reads a pasted secret key of the given type, or wallet JSON, which names its own. `expected`, unless empty, is the
 * DID that must come out; a bare key then takes its type from it.
 */
export function readSecretKey(pasted: string, type: DidType, expected = ''): KeyedWallet {
  assertFileSize(pasted.length);
  const stated = expected.trim() ? parsePastedDid(expected) : undefined;
  const text = tidyInput(pasted);
  const wallet = /^[{[]/.test(text)
    ? walletFromJson(parseJson(text, 'The wallet'))
    : walletFromSecretKey(parseKeyText(text, 'The secret key', 'secretKey'), stated?.type ?? type);
  const { publicKey, canSign } = wallet;
  if (!canSign || !publicKey)
    throw new InputError('The wallet holds no secret key (sk), so it could never sign.', 'sk');
  if (stated && stated.did !== wallet.did) throw new InputError('The key does not give this DID.', 'did');
  return { ...wallet, publicKey };
}

function readText(json: Record<string, unknown>, field: string): string | undefined {
  const value = json[field] ?? '';
  if (typeof value !== 'string') throw new InputError(`The wallet's ${field} must be text.`, field);
  return value.trim() || undefined;
}

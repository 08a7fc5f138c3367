import { equalBytes } from '@noble/curves/utils.js';
import { InputError } from '../common/errors.ts';
import { decodeTextFile } from '../common/files.ts';
import { parseJson } from '../common/parse.ts';
import { parsePastedDid } from './address.ts';
import { isRecord, parseKeyText } from './bytes.ts';
import { parseDidType } from './type.ts';
import { type Wallet, walletFromAddress, walletFromPublicKey, walletFromSecretKey } from './wallet.ts';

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

/** Reads a wallet JSON file as it was saved, in UTF-8 or UTF-16. */
export function readWalletFile(bytes: Uint8Array): Wallet {
  return walletFromJson(parseJson(decodeTextFile(bytes), 'The wallet file'));
}

function readText(json: Record<string, unknown>, field: string): string | undefined {
  const value = json[field] ?? '';
  if (typeof value !== 'string') throw new InputError(`The wallet's ${field} must be text.`, field);
  return value.trim() || undefined;
}

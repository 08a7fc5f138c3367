import { sha3_256 } from '@noble/hashes/sha3.js';
import { createView, utf8ToBytes } from '@noble/hashes/utils.js';
import { HDKey } from '@scure/bip32';
import { InputError } from '../common/errors.ts';
import { didFromHash, parseDid } from './address.ts';
import { type DidTypeInput, RoleType } from './type.ts';
import { type KeyedWallet, walletFromEntropy } from './wallet.ts';

/** The application DID that stands for a web origin, such as `https://example.com`. */
export function appDidFromOrigin(origin: string): string {
  return didFromHash(sha3_256(utf8ToBytes(origin)), RoleType.ROLE_APPLICATION).did;
}

/** ArcBlock's BIP-32 path for an application. The empty app DID gives the main identity's. */
export function toAppPath(appDid: string, index = 0): string {
  if (!Number.isInteger(index) || index < 0 || index >= 2 ** 31) {
    throw new InputError('The index must be a whole number from 0 to 2147483647.', 'index');
  }
  const hash = createView(sha3_256(appDid ? parseDid(appDid).bytes : new Uint8Array()));
  return `m/44'/260'/${hash.getUint32(0) & 0x7fffffff}'/${hash.getUint32(4) & 0x7fffffff}'/${index}`;
}

/** The wallet that a BIP-39 seed has for an application. Every key type is derived on secp256k1's tree. */
export function walletFromSeed(seed: Uint8Array, appDid: string, type?: DidTypeInput, index = 0): KeyedWallet {
  if (seed.length < 16 || seed.length > 64) throw new InputError('A seed has 16 to 64 bytes.', 'seed');
  const { privateKey } = HDKey.fromMasterSeed(seed).derive(toAppPath(appDid, index));
  if (!privateKey) throw new Error('A key derived from a seed has a secret.');
  return walletFromEntropy(privateKey, type);
}

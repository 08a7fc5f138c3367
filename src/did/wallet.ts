import { concatBytes, randomBytes } from '@noble/hashes/utils.js';
import { WalletError } from '../common/errors.ts';
import { type Did, didFromPublicKey, parseDid } from './address.ts';
import { toHex } from './bytes.ts';
import { ethRecover, ethSign } from './ethereum.ts';
import { hashBytes } from './hash.ts';
import { type JwtBody, signJwt } from './jwt.ts';
import { assertPublicKey, signDigest, toPublicKey, verifyDigest } from './keys.ts';
import { type DidType, type DidTypeInput, type DidTypeNames, KeyType, toDidType, toTypeNames } from './type.ts';

/** ArcBlock's unencrypted wallet file. A key that the wallet lacks is the empty string. */
export interface WalletJson {
  type: DidTypeNames;
  sk: string;
  pk: string;
  address: string;
  method: 'abt';
}

/** A DID and whichever of its keys are known. A method that needs a missing key throws. */
export interface Wallet {
  did: string;
  address: string;
  type: DidType;
  publicKey: Uint8Array | undefined;
  canSign: boolean;
  /** One round of the DID's own hash. */
  hash(data: Uint8Array): Uint8Array;
  /** Signs the hash of `data`, or with `shouldHash` false the bytes as given. */
  sign(data: Uint8Array, shouldHash?: boolean): Uint8Array;
  verify(data: Uint8Array, signature: Uint8Array, shouldHash?: boolean): boolean;
  /** EIP-191 `personal_sign`, for Ethereum keys. */
  ethSign(message: Uint8Array): Uint8Array;
  ethVerify(message: Uint8Array, signature: Uint8Array): boolean;
  /** An ArcBlock JWT 1.1.0 that lasts five minutes, unless `payload` gives other times. */
  signJwt(payload?: JwtBody): string;
  /** Holds the secret key in the clear, and so does `JSON.stringify(wallet)`. */
  toJSON(): WalletJson;
}

export interface KeyedWallet extends Wallet {
  publicKey: Uint8Array;
}

export function walletFromRandom(type?: DidTypeInput): KeyedWallet {
  return walletFromEntropy(randomBytes(32), type);
}

/** Keeps an Ed25519 secret as seed and public key, the form in which ArcBlock's tools make it. */
export function walletFromEntropy(entropy: Uint8Array, type?: DidTypeInput): KeyedWallet {
  const { pk } = toDidType(type);
  return walletFromSecretKey(pk === KeyType.ED25519 ? concatBytes(entropy, toPublicKey(pk, entropy)) : entropy, type);
}

export function walletFromSecretKey(secretKey: Uint8Array, type?: DidTypeInput): KeyedWallet {
  const publicKey = toPublicKey(toDidType(type).pk, secretKey);
  return { ...createWallet(didFromPublicKey(publicKey, type), publicKey, secretKey), publicKey };
}

/** Verifies, but cannot sign. */
export function walletFromPublicKey(publicKey: Uint8Array, type?: DidTypeInput): KeyedWallet {
  assertPublicKey(toDidType(type).pk, publicKey);
  return { ...createWallet(didFromPublicKey(publicKey, type), publicKey), publicKey };
}

/** Tells its type, but can neither sign nor verify. */
export function walletFromAddress(address: string): Wallet {
  return createWallet(parseDid(address));
}

function createWallet(identity: Did, publicKey?: Uint8Array, secretKey?: Uint8Array): Wallet {
  const { did, address, type } = identity;
  const hash = (data: Uint8Array): Uint8Array => hashBytes(type.hash, data);
  return {
    did,
    address,
    type,
    publicKey,
    canSign: secretKey !== undefined,
    hash,
    sign: (data, shouldHash = true) => signDigest(type.pk, shouldHash ? hash(data) : data, need(secretKey, 'secret')),
    verify: (data, signature, shouldHash = true) =>
      verifyDigest(type.pk, shouldHash ? hash(data) : data, signature, need(publicKey, 'public')),
    ethSign(message) {
      assertEthereumKey(type);
      return ethSign(message, need(secretKey, 'secret'));
    },
    ethVerify(message, signature) {
      assertEthereumKey(type);
      return ethRecover(message, signature) === (publicKey ? didFromPublicKey(publicKey, 'eth').address : address);
    },
    signJwt: (payload = {}) => signJwt(identity, need(secretKey, 'secret'), payload),
    toJSON: () => ({
      type: toTypeNames(type),
      sk: secretKey ? toHex(secretKey) : '',
      pk: publicKey ? toHex(publicKey) : '',
      address,
      method: 'abt',
    }),
  };
}

function need(key: Uint8Array | undefined, kind: 'secret' | 'public'): Uint8Array {
  if (!key) throw new WalletError('unsupported', `This needs the ${kind} key, which this wallet does not hold.`);
  return key;
}

function assertEthereumKey({ pk }: DidType): void {
  if (pk !== KeyType.ETHEREUM) throw new WalletError('unsupported', 'Only an Ethereum key has Ethereum signatures.');
}

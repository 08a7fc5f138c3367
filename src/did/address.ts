import { bytesToHex, concatBytes, equalBytes, hexToBytes } from '@noble/curves/utils.js';
import { hasKind, InputError } from '../common/errors.ts';
import { tidyInput } from '../common/text.ts';
import { parseHex, parseMultibase, toHex, toMultibase } from './bytes.ts';
import { toChecksumAddress } from './ethereum.ts';
import { hashBytes } from './hash.ts';
import { toPublicKey } from './keys.ts';
import {
  type DidType,
  type DidTypeInput,
  EncodingType,
  isEthereumType,
  RoleType,
  readTypeBytes,
  toDidType,
  toTypeHex,
} from './type.ts';

const PREFIX = 'did:abt:';

/** A valid DID in each of its forms, in canonical letter case. */
export interface Did {
  /** The long form, `did:abt:` and the address. */
  did: string;
  /** The short form. */
  address: string;
  /** The binary form: type, public-key hash and checksum in 26 bytes, or an Ethereum address's 20. */
  bytes: Uint8Array;
  type: DidType;
  publicKeyHash: Uint8Array;
}

export function didFromSecretKey(secretKey: Uint8Array, type?: DidTypeInput): Did {
  return didFromPublicKey(toPublicKey(toDidType(type).pk, secretKey), type);
}

export function didFromPublicKey(publicKey: Uint8Array, type?: DidTypeInput): Did {
  return didFromPublicKeyHash(hashBytes(toDidType(type).hash, publicKey), type);
}

/** Keeps the first 20 bytes of the hash, or for Ethereum the last 20. */
export function didFromPublicKeyHash(hash: Uint8Array, typeInput?: DidTypeInput): Did {
  const type = toDidType(typeInput);
  if (hash.length < 20) throw new InputError('The hash must have at least 20 bytes.', 'hash');
  if (isEthereumType(type)) return didFromBytes(hash.slice(-20));
  const body = concatBytes(hexToBytes(toTypeHex(type)), hash.subarray(0, 20));
  return didFromBytes(concatBytes(body, toChecksum(type, body)), type.address);
}

/** The DID of something that has no key, such as an asset or a site. */
export function didFromHash(hash: Uint8Array, role: RoleType = RoleType.ROLE_ACCOUNT): Did {
  return didFromPublicKeyHash(hash, { role });
}

/** Reads the binary form, which does not record its encoding. */
export function didFromBytes(bytes: Uint8Array, encoding: EncodingType = EncodingType.BASE58): Did {
  if (bytes.length === 20) return describe(toChecksumAddress(bytesToHex(bytes)), bytes, toDidType('eth'), bytes);
  assertLength(bytes);
  const type = readTypeBytes(bytes, encoding);
  if (!equalBytes(toChecksum(type, bytes.subarray(0, 22)), bytes.subarray(22))) {
    throw new InputError("The DID's checksum is wrong: a character was probably mistyped.", 'did');
  }
  const address = encoding === EncodingType.BASE58 ? toMultibase(bytes) : toHex(bytes);
  return describe(address, bytes, type, bytes.slice(2, 22));
}

/** Reads the long or short form, exactly as written, or says what is wrong with it. */
export function parseDid(text: string): Did {
  const address = text.startsWith(PREFIX) ? text.slice(PREFIX.length) : text;
  if (address.startsWith('z')) {
    const bytes = parseMultibase(address, "The DID's address", 'did');
    assertLength(bytes);
    return didFromBytes(bytes);
  }
  if (!address.startsWith('0x')) {
    const reason = /^did:/i.test(address) ? 'This is not a did:abt DID.' : 'A did:abt address starts with "z" or "0x".';
    throw new InputError(reason, 'did');
  }
  const did = didFromBytes(parseHex(address, "The DID's address", 'did'), EncodingType.BASE16);
  const isMixedCase = /[a-f]/.test(address) && /[A-F]/.test(address);
  if (did.bytes.length === 20 && isMixedCase && did.address !== address) {
    throw new InputError("The Ethereum address's checksum is wrong: a character or its case was changed.", 'did');
  }
  return did;
}

/** `parseDid` for what a person pasted: in quotes or spaces, with the prefix in capitals, or hex without its `0x`. */
export function parsePastedDid(pasted: string): Did {
  const address = tidyInput(pasted).replace(/^did:abt:/i, '');
  return parseDid(address.replace(/^(?:0x)?([\da-f]{40,})$/i, '0x$1').replace(/^Z/, 'z'));
}

export function isValidDid(text: unknown): boolean {
  try {
    return typeof text === 'string' && Boolean(parseDid(text));
  } catch (error) {
    if (hasKind(error, 'invalid')) return false;
    throw error;
  }
}

export function isFromPublicKey(did: string, publicKey: Uint8Array): boolean {
  if (!isValidDid(did)) return false;
  const { type, bytes } = parseDid(did);
  return equalBytes(didFromPublicKey(publicKey, type).bytes, bytes);
}

function describe(address: string, bytes: Uint8Array, type: DidType, publicKeyHash: Uint8Array): Did {
  return { did: PREFIX + address, address, bytes, type, publicKeyHash };
}

function toChecksum(type: DidType, body: Uint8Array): Uint8Array {
  return hashBytes(type.hash, body).subarray(0, 4);
}

function assertLength({ length }: Uint8Array): void {
  if (length === 26) return;
  throw new InputError(`The DID is too ${length < 26 ? 'short' : 'long'}: it holds ${length} bytes, not 26.`, 'did');
}

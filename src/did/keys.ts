import { ed25519 } from '@noble/curves/ed25519.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { concatBytes, equalBytes } from '@noble/curves/utils.js';
import { InputError } from '../common/errors.ts';
import { KeyType } from './type.ts';

/** ArcBlock signs the digest it is given, in DER, with a low S. */
const ECDSA = { prehash: false, format: 'der' } as const;

export function assertCanHoldSecret(keyType: KeyType): void {
  if (keyType !== KeyType.PASSKEY) return;
  throw new InputError("type cannot be a passkey here: a passkey's secret never leaves its device.", 'type');
}

/** The public key in the form that is hashed into a DID. Refuses a secret that is not a key of this type. */
export function toPublicKey(keyType: KeyType, secretKey: Uint8Array): Uint8Array {
  assertCanHoldSecret(keyType);
  if (keyType === KeyType.ED25519) return toEd25519PublicKey(secretKey);
  if (secretKey.length !== 32) throw wrongLength('A secp256k1 or Ethereum secret key', '32', secretKey, 'secretKey');
  if (!secp256k1.utils.isValidSecretKey(secretKey)) {
    throw new InputError('The secret key is outside the range of secp256k1 keys.', 'secretKey');
  }
  return secp256k1.getPublicKey(secretKey, false).slice(keyType === KeyType.ETHEREUM ? 1 : 0);
}

/** A 64-byte secret is the seed and its public key. Were they unrelated, the DID could never sign. */
function toEd25519PublicKey(secretKey: Uint8Array): Uint8Array {
  if (secretKey.length !== 32 && secretKey.length !== 64) {
    throw wrongLength('An Ed25519 secret key', '32 or 64', secretKey, 'secretKey');
  }
  const publicKey = ed25519.getPublicKey(secretKey.subarray(0, 32));
  if (secretKey.length === 64 && !equalBytes(publicKey, secretKey.subarray(32))) {
    throw new InputError('The halves of the secret key do not match: the second is not its public key.', 'secretKey');
  }
  return publicKey;
}

/** A passkey's COSE key has no fixed length. */
export function assertPublicKey(keyType: KeyType, publicKey: Uint8Array): void {
  const lengths = [[32], [65, 33], [64]][keyType];
  if (lengths && !lengths.includes(publicKey.length)) {
    throw wrongLength('A public key of this type', lengths.join(' or '), publicKey, 'publicKey');
  }
}

function wrongLength(name: string, expected: string, key: Uint8Array, field: string): InputError {
  return new InputError(`${name} has ${expected} bytes, but this one has ${key.length}.`, field);
}

/** ECDSA covers only the first 32 bytes of `digest`. */
export function signDigest(keyType: KeyType, digest: Uint8Array, secretKey: Uint8Array): Uint8Array {
  if (keyType === KeyType.ED25519) return ed25519.sign(digest, secretKey.subarray(0, 32));
  return secp256k1.sign(digest, secretKey, ECDSA);
}

/** A malformed signature or key is simply false. */
export function verifyDigest(
  keyType: KeyType,
  digest: Uint8Array,
  signature: Uint8Array,
  publicKey: Uint8Array,
): boolean {
  if (keyType === KeyType.PASSKEY) throw new InputError('Signatures by passkeys cannot be checked here.', 'did');
  try {
    // The strict rules refuse small-order keys, for which anyone can make a signature.
    if (keyType === KeyType.ED25519) return ed25519.verify(signature, digest, publicKey, { zip215: false });
    const point = keyType === KeyType.ETHEREUM ? concatBytes(Uint8Array.of(4), publicKey) : publicKey;
    return secp256k1.verify(signature, digest, point, ECDSA);
  } catch {
    return false;
  }
}

import { secp256k1 } from '@noble/curves/secp256k1.js';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../common/errors.ts';

/** EIP-55: the hash of the lower-case digits says which letters are capitals. */
export function toChecksumAddress(address: string): string {
  if (!/^(0x)?[\da-f]{40}$/i.test(address)) throw new InputError('An Ethereum address has 40 hex digits.');
  const digits = address.slice(-40).toLowerCase();
  const hash = bytesToHex(keccak_256(utf8ToBytes(digits)));
  return `0x${digits.replace(/[a-f]/g, (letter, index) => (hash.charAt(index) > '7' ? letter.toUpperCase() : letter))}`;
}

/** The digest that EIP-191 `personal_sign` signs. */
export function ethHash(message: Uint8Array): Uint8Array {
  return keccak_256(concatBytes(utf8ToBytes(`\x19Ethereum Signed Message:\n${message.length}`), message));
}

/** `r‖s‖v`, with v 27 or 28. */
export function ethSign(message: Uint8Array, secretKey: Uint8Array): Uint8Array {
  const signature = secp256k1.sign(ethHash(message), secretKey, { prehash: false, format: 'recovered' });
  return concatBytes(signature.subarray(1), Uint8Array.of(27 + (signature[0] ?? 0)));
}

/** The address whose key made an `ethSign` signature, if it is one. */
export function ethRecover(message: Uint8Array, signature: Uint8Array): string | undefined {
  if (signature.length !== 65) return undefined;
  try {
    // Hardware wallets write v as 0 or 1.
    const recovered = secp256k1.Signature.fromBytes(signature.subarray(0, 64)).addRecoveryBit(
      (signature[64] ?? 0) % 27,
    );
    const publicKey = recovered.recoverPublicKey(ethHash(message)).toBytes(false).subarray(1);
    return toChecksumAddress(bytesToHex(keccak_256(publicKey).subarray(-20)));
  } catch {
    return undefined;
  }
}

import { ed25519, ed25519ctx } from '@noble/curves/ed25519.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { decodeG1, g1 } from './bls/g1.ts';
import { decodeG2 } from './bls/g2.ts';
import { hashToG2 } from './bls/hash-to-g2.ts';
import { arePairingsEqual } from './bls/pairing.ts';
import type { KeyType } from './key-types.ts';
import { contextOf, ecdsaDigest, type Message, tagged } from './signatures.ts';

/** False for a malformed key or signature too. Apart from signing, so that the extension need not carry the pairing. */
export function verify(signature: Uint8Array, message: Message, keyType: KeyType, publicKey: Uint8Array): boolean {
  const context = contextOf(message);
  try {
    switch (keyType) {
      case 'secp256k1':
        // The SDK leaves half of its signatures with a high s.
        return secp256k1.verify(signature, ecdsaDigest(message), publicKey, { prehash: false, lowS: false });
      case 'ed25519':
        return (context ? ed25519ctx : ed25519).verify(signature, message.bytes, publicKey, { context, zip215: false });
      case 'mldsa87':
        return ml_dsa87.verify(signature, message.bytes, publicKey, { context });
      case 'bls12377':
        if (signature.length !== 96 || publicKey.length !== 48) return false;
        return arePairingsEqual([g1().BASE, decodeG2(signature)], [decodeG1(publicKey), hashToG2(tagged(message))]);
    }
  } catch {
    return false;
  }
}

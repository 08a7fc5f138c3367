/** In the SDK's order: a key file may give the type by its place in this list. */
export const KEY_TYPES = ['secp256k1', 'mldsa87', 'ed25519', 'bls12377'] as const;

export type KeyType = (typeof KEY_TYPES)[number];

export const KEY_TYPE_NAMES: Record<KeyType, string> = {
  secp256k1: 'secp256k1',
  ed25519: 'Ed25519',
  mldsa87: 'ML-DSA-87',
  bls12377: 'BLS12-377',
};

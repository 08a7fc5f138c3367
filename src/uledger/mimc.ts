import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { P } from './bls/g1.ts';
import type { KeyType } from './key-types.ts';
import { once } from './once.ts';

/** gnark-crypto's MiMC hash over one prime field. */
export interface Mimc {
  /** Bytes in an element. */
  size: number;
  hash(...elements: bigint[]): bigint;
  toBytes(element: bigint): Uint8Array;
}

const bn254 = once(() => createMimc(0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001n, 32, 110));
const bw6761 = once(() => createMimc(P, 48, 163));

export function mimcFor(keyType: KeyType): Mimc {
  return keyType === 'bls12377' ? bw6761() : bn254();
}

function createMimc(modulus: bigint, size: number, rounds: number): Mimc {
  let link = keccak_256(utf8ToBytes('seed'));
  const constants = Array.from({ length: rounds }, () => {
    link = keccak_256(link);
    return bytesToNumberBE(link) % modulus;
  });

  function absorb(state: bigint, element: bigint): bigint {
    if (element >= modulus) throw new RangeError('Not an element of the field');
    let block = element;
    for (const constant of constants) {
      const sum = block + state + constant;
      const square = (sum * sum) % modulus;
      block = (square * square * sum) % modulus;
    }
    return (block + 2n * state + element) % modulus;
  }

  return {
    size,
    hash: (...elements) => elements.reduce(absorb, 0n),
    toBytes: (element) => numberToBytesBE(element, size),
  };
}

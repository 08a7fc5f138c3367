import { bytesToNumberBE } from '@noble/curves/utils.js';
import { sleep } from '../common/time.ts';
import type { Mimc } from './mimc.ts';

const CHUNK_BYTES = 16;
const BOUNDED_HEIGHT = 6;
const SLICE_MILLISECONDS = 40;

/** Told the fraction done, between slices of long work. It cancels the work by throwing. */
export type OnProgress = (fraction: number) => void | Promise<void>;

const emptySubtrees = new Map<Mimc, bigint[]>();

/** Most of a short payload's tree is padding, whose hashes never change. */
function emptySubtree(mimc: Mimc, height: number): bigint {
  const known = emptySubtrees.get(mimc) ?? [];
  emptySubtrees.set(mimc, known);
  known[height] ??= height === 0 ? mimc.hash(0n) : mimc.hash(...Array(2).fill(emptySubtree(mimc, height - 1)));
  return known[height];
}

/** The root of the complete tree of 64 chunks. A chunk starts at byte 16 of its leaf. */
export function boundedRoot(payload: Uint8Array, mimc: Mimc): bigint {
  function subtree(bytes: Uint8Array, height: number): bigint {
    if (bytes.length === 0) return emptySubtree(mimc, height);
    if (height === 0) return mimc.hash(bytesToNumberBE(bytes) << BigInt(8 * (mimc.size - 16 - bytes.length)));
    const half = CHUNK_BYTES << (height - 1);
    return mimc.hash(subtree(bytes.subarray(0, half), height - 1), subtree(bytes.subarray(half), height - 1));
  }

  if (payload.length > CHUNK_BYTES << BOUNDED_HEIGHT) throw new RangeError('The payload does not fit the tree');
  return subtree(payload, BOUNDED_HEIGHT);
}

/**
 * The root of the tree with one leaf for each chunk, in which an odd last node moves up unchanged. A megabyte takes
 * many seconds, so the work is done in slices and other messages are answered between them.
 */
export async function unboundedRoot(payload: Uint8Array, mimc: Mimc, onProgress?: OnProgress): Promise<bigint> {
  // The roots of the complete subtrees so far, largest first: one for each set bit of the number of leaves.
  const roots: bigint[] = [];
  const joinLastTwo = (): number => roots.push(mimc.hash(...roots.splice(-2)));
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  for (let start = 0; start < payload.length; start += CHUNK_BYTES) {
    roots.push(mimc.hash(bytesToNumberBE(payload.subarray(start, start + CHUNK_BYTES))));
    for (let leaves = start / CHUNK_BYTES + 1; leaves % 2 === 0; leaves /= 2) joinLastTwo();
    if (performance.now() > sliceEnd) {
      await sleep(0);
      await onProgress?.(start / payload.length);
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  }
  while (roots.length > 1) joinLastTwo();
  if (roots[0] === undefined) throw new RangeError('An empty payload has no tree');
  return roots[0];
}

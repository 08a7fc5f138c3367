// Reads a TON bag of cells far enough to check a wallet's state init. The cell library would do it too, but it is
// 300 kB and cannot be imported in a browser that has no `Buffer`.
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';

const MAGIC = 0xb5ee9c72;
const HAS_INDEX = 0x80;
const MAX_REFS = 4;

export interface Cell {
  /** The bits, padded as they are stored and hashed. */
  data: Uint8Array;
  refs: Cell[];
  hash: Uint8Array;
  depth: number;
}

/** The root of a bag of ordinary cells. Throws on anything else. */
export function readRootCell(bytes: Uint8Array): Cell {
  let position = 0;
  function take(count: number): Uint8Array {
    position += count;
    if (position > bytes.length) throw new Error('cut short');
    return bytes.subarray(position - count, position);
  }
  const takeNumber = (size: number): number => take(size).reduce((value, byte) => value * 256 + byte, 0);

  if (takeNumber(4) !== MAGIC) throw new Error('not a bag of cells');
  const flags = takeNumber(1);
  const [refSize, offsetSize] = [flags & 7, takeNumber(1)];
  const [count, roots] = [takeNumber(refSize), takeNumber(refSize)];
  if (roots !== 1 || count > bytes.length) throw new Error('not one tree');
  take(refSize + offsetSize);
  const rootIndex = takeNumber(refSize);
  if (flags & HAS_INDEX) take(count * offsetSize);

  const stored = Array.from({ length: count }, () => {
    const [refCount, halfBytes] = [takeNumber(1), takeNumber(1)];
    if (refCount > MAX_REFS) throw new Error('not an ordinary cell');
    const data = take(Math.ceil(halfBytes / 2));
    return { halfBytes, data, refIndexes: Array.from({ length: refCount }, () => takeNumber(refSize)) };
  });

  // A cell refers only to later ones, so going backwards finds them all made.
  const cells = new Map<number, Cell>();
  function cellAt(index: number): Cell {
    const cell = cells.get(index);
    if (!cell) throw new Error('no such cell');
    return cell;
  }
  for (const [index, { halfBytes, data, refIndexes }] of [...stored.entries()].reverse()) {
    const refs = refIndexes.map(cellAt);
    const depths = refs.map(({ depth }) => Uint8Array.of(depth >> 8, depth));
    const hashes = refs.map(({ hash }) => hash);
    const hash = sha256(concatBytes(Uint8Array.of(refs.length, halfBytes), data, ...depths, ...hashes));
    cells.set(index, { data, refs, hash, depth: Math.max(0, ...refs.map(({ depth }) => depth + 1)) });
  }
  return cellAt(rootIndex);
}

import { Cell, loadStateInit, type Slice, type StateInit } from '@ton/core';
import { Buffer } from 'buffer';
import { InputError, WalletError } from '../common/errors.ts';

/** The network's limits on an external message, and our own on a contract's libraries. */
const MAX_BYTES = 65_535;
const MAX_DEPTH = 512;
const MAX_LIBRARIES = 256;

/** Reads an untrusted bag of cells with one ordinary root, in either base64 alphabet. */
export function parseCell(base64: string, field: string): Cell {
  if (base64.length * 0.75 > MAX_BYTES) throw tooLarge(field);
  const [root, ...others] = /^[\w+/-]+={0,2}$/.test(base64) ? readRoots(base64) : [];
  if (!root || others.length > 0 || root.isExotic || root.level() > 0) {
    throw new InputError(`${field} is not a base64 bag of cells with one ordinary root.`, field);
  }
  if (root.depth() > MAX_DEPTH) throw tooLarge(field);
  return root;
}

function readRoots(base64: string): Cell[] {
  try {
    return Cell.fromBoc(Buffer.from(base64, 'base64'));
  } catch {
    return [];
  }
}

export function parseStateInit(base64: string, field: string): StateInit {
  const slice = parseCell(base64, field).beginParse();
  try {
    const stateInit = loadBoundedStateInit(slice, field);
    slice.endParse();
    return stateInit;
  } catch (error) {
    throw error instanceof WalletError ? error : new InputError(`${field} is not a contract's StateInit.`, field);
  }
}

/** A dictionary can share its branches, so a few cells can hold more libraries than could ever be read. */
export function loadBoundedStateInit(slice: Slice, field: string): StateInit {
  const head = slice.clone();
  // Past the split depth, the tick-tock flags, the code and the data.
  for (const bits of [5, 2]) if (head.loadBit()) head.skip(bits);
  head.loadMaybeRef();
  head.loadMaybeRef();
  const unread = [head.loadMaybeRef()];
  for (let forks = 0; unread.length > 0; ) {
    const { refs = [] } = unread.pop() ?? {};
    if (refs.length < 2) continue;
    forks += 1;
    if (forks >= MAX_LIBRARIES) throw new WalletError('limit', `${field} has over ${MAX_LIBRARIES} libraries.`, field);
    unread.push(...refs);
  }
  return loadStateInit(slice);
}

export function toBase64(cell: Cell): string {
  return cell.toBoc().toString('base64');
}

/** Writes an external message, unless the network would drop it for its size. */
export function serializeMessage(message: Cell): string {
  const bytes = message.depth() <= MAX_DEPTH ? message.toBoc() : undefined;
  if (!bytes || bytes.length > MAX_BYTES) throw tooLarge('The transfer');
  return bytes.toString('base64');
}

function tooLarge(subject: string): WalletError {
  return new WalletError('limit', `${subject} is over TON's limit of 64 KiB and ${MAX_DEPTH} cells of depth.`);
}

import { Cell, loadStateInit, type StateInit } from '@ton/core';
import { Buffer } from 'buffer';
import { InputError, WalletError } from '../common/errors.ts';

/** The network's limits on an external message. */
const MAX_BYTES = 65_535;
const MAX_DEPTH = 512;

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
    const stateInit = loadStateInit(slice);
    slice.endParse();
    return stateInit;
  } catch {
    throw new InputError(`${field} is not a contract's StateInit.`, field);
  }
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

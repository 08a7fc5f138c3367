import { hexToBytes } from '@noble/hashes/utils.js';
import { parseAmount } from '../common/amounts.ts';
import { InputError, WalletError } from '../common/errors.ts';
import { tidyInput } from '../common/text.ts';

/** Where input came from: the name that an error points to, and the words that it starts with. */
export interface Place {
  name: string;
  label: string;
}

export const MAX_UINT64 = 2n ** 64n - 1n;

/** A wallet's address, or a contract's where a chain names transactions with a 64-byte hash. */
export const ADDRESS = /^([0-9a-f]{64}){1,2}$/;

/** Nodes choose the ids of tokens and contracts by a rule that is not public, so little can be asked of one. */
export const ID = /^[\w.:-]{1,200}$/;

export function refuse({ name, label }: Place, problem: string): InputError {
  return new InputError(`${label} ${problem}.`, name);
}

function tidyHex(typed: string): string {
  return tidyInput(typed).replace(/\s/g, '').replace(/^0x/i, '').toLowerCase();
}

export function parseHex(typed: string, place: Place): Uint8Array {
  const hex = tidyHex(typed);
  if (/[^0-9a-f]/.test(hex) || hex.length % 2 === 1) throw refuse(place, 'must be hex: pairs of 0 to 9 and a to f');
  return hexToBytes(hex);
}

export function parseAddress(typed: string, place: Place): string {
  const address = tidyHex(typed);
  if (!ADDRESS.test(address)) throw refuse(place, 'must be a ULedger address: 64 characters, 0 to 9 and a to f');
  return address;
}

export function findKnownId(typed: string, knownIds: string[]): string | undefined {
  const hex = tidyHex(typed);
  return knownIds.find((known) => tidyHex(known) === hex);
}

/** An id that a node has given us keeps its spelling. Any other hash is put in lower case, as the SDK writes them. */
export function parseId(typed: string, place: Place, knownIds: string[]): string {
  const hex = tidyHex(typed);
  const id = findKnownId(typed, knownIds) ?? (ADDRESS.test(hex) ? hex : tidyInput(typed));
  if (!ID.test(id)) throw refuse(place, 'must be the id of the transaction that created it');
  return id;
}

/** A number that is not negative, in base units. */
export function parseUnsigned(typed: string, place: Place, decimals = 0, symbols: string[] = []): bigint {
  try {
    return parseAmount(typed, decimals, place.name, undefined, symbols);
  } catch (error) {
    throw error instanceof WalletError ? new InputError(`${place.label}: ${error.message}`, place.name) : error;
  }
}

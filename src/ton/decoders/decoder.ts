// A decoder says what one kind of message asks of a contract, from the bytes that will be signed.
import type { Cell, Slice } from '@ton/core';
import type { TokenOrder } from '../bodies.ts';
import type { TonAsset } from '../movements.ts';
import type { Jetton, Nft } from '../tokens.ts';
import type { Role } from '../toncenter/metadata.ts';
import type { Pool } from '../toncenter/pools.ts';

/** One message. Addresses are raw. */
export interface Call {
  from: string;
  to: string;
  value: bigint;
  cell: Cell;
  /** The body, if it is a token's transfer or burn. */
  order?: TokenOrder;
  /** Set only if `to` is the sender's own jetton wallet, or an NFT that the sender holds. */
  jetton?: Jetton;
  nft?: Nft;
}

/** What the node said of the chain. A decoder only asks: whatever it asks for is fetched, and then it runs again. */
export interface Chain {
  isTestnet: boolean;
  roleOf(raw: string): Role | undefined;
  /** Nothing, if the node could not be asked. */
  poolAt(raw: string): Pool | undefined;
}

/** Something that the message asks to have in return. */
export interface Return {
  /** Words for it, where the bytes and the node do not say which asset it is. */
  asset: TonAsset | { type: 'unknown'; id: string; name: string };
  /** The least, in base units. Without it the message sets none. */
  least?: bigint;
  receiver: string;
  /** Several messages name this same return, as the two sides of a deposit do. */
  isJoint?: boolean;
}

/** One of a message's conditions. `danger` is said if its address is not the user's. */
export type Term = { label: string; value: string } | { label: string; address: string; danger?: string };

export interface Intent {
  verb: string;
  /** Whose layout the message has. A layout proves nothing: only a destination known to be that protocol's does. */
  form?: { protocol: string; isGenuine: boolean };
  /** The coins that are paid in. The rest of the message's value is for fees. */
  coins?: bigint;
  /** The sender's NFT is on offer, although it stays where it is for now. */
  offersItem?: boolean;
  returns?: Return[];
  terms?: Term[];
  dangers?: string[];
  cautions?: string[];
}

/** Gives nothing for a message of another kind. It may throw on bytes that only start like its own. */
export type Decoder = (call: Call, chain: Chain) => Intent | undefined;

/** The rest of a cell, if it starts with one of these operations. */
export function after(cell: Cell | undefined, ...opcodes: number[]): Slice | undefined {
  const slice = cell && cell.bits.length >= 32 ? cell.beginParse() : undefined;
  return slice && opcodes.includes(slice.loadUint(32)) ? slice : undefined;
}

export const loadRaw = (slice: Slice): string => slice.loadAddress().toRawString();

export const loadMaybeRaw = (slice: Slice): string | undefined => slice.loadMaybeAddress()?.toRawString();

/** The sentences whose conditions hold. */
export const whichOf = (...sentences: (string | false | undefined)[]): string[] =>
  sentences.filter((sentence) => typeof sentence === 'string');

/** A term for each address, other than the sender's, that stands to gain. */
export function strangers(label: string, danger: string, addresses: (string | undefined)[], from: string): Term[] {
  return [...new Set(addresses)].flatMap((address) => (address && address !== from ? { label, address, danger } : []));
}

/** Unix seconds as a date. A contract takes any number, so one may lie beyond all dates. */
export function formatDeadline(seconds: number): string {
  const date = new Date(seconds * 1000);
  return Number.isNaN(date.getTime())
    ? 'Never'
    : date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

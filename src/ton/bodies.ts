import { concatBytes } from '@noble/hashes/utils.js';
import { Address, type Builder, beginCell, type Cell, type Slice } from '@ton/core';
import { WalletError } from '../common/errors.ts';
import { byteLength, decodeUtf8 } from '../common/text.ts';

const MAX_COMMENT_BYTES = 16_000;
const OPCODES = { comment: 0, jetton: 0x0f8a7ea5, burn: 0x595f07bc, nft: 0x5fcc3d14 };

/** What a jetton transfer (TEP-74) and an NFT transfer (TEP-62) have in common. Addresses are raw. */
export interface TokenTransfer {
  queryId: bigint;
  recipient: string;
  /** Receives what is left of the attached coins. */
  refundTo?: string;
  customPayload?: Cell;
  /** Coins passed on to the recipient. With none it gets no notification, and so no comment. */
  forwardAmount: bigint;
  forwardPayload?: Cell;
}

export type Payload =
  { type: 'empty' } | { type: 'comment'; text: string } | { type: 'unknown'; opcode?: number; hash: string };

export type TokenBody =
  | ({ type: 'jetton'; amount: bigint } & TokenTransfer)
  | ({ type: 'nft' } & TokenTransfer)
  | { type: 'burn'; amount: bigint; refundTo?: string; customPayload?: Cell };

export type Body = Payload | TokenBody;

/** A body as a token contract reads it, which takes the fields that it needs and does not mind the rest. */
export interface TokenOrder {
  body: TokenBody;
  /** It follows the standard to its last bit. */
  isExact: boolean;
  /** Contracts that are sent a token differ in where they look for its payload. */
  isPayloadInRef: boolean;
}

export function commentBody(text: string): Cell {
  if (byteLength(text) > MAX_COMMENT_BYTES) {
    throw new WalletError('limit', `A comment has at most ${MAX_COMMENT_BYTES} bytes.`, 'comment');
  }
  return beginCell().storeUint(OPCODES.comment, 32).storeStringTail(text).endCell();
}

export function jettonBody(amount: bigint, transfer: TokenTransfer): Cell {
  const head = beginCell().storeUint(OPCODES.jetton, 32).storeUint(transfer.queryId, 64).storeCoins(amount);
  return finishTransfer(head, transfer);
}

export function nftBody(transfer: TokenTransfer): Cell {
  return finishTransfer(beginCell().storeUint(OPCODES.nft, 32).storeUint(transfer.queryId, 64), transfer);
}

function finishTransfer(head: Builder, transfer: TokenTransfer): Cell {
  return head
    .storeAddress(Address.parseRaw(transfer.recipient))
    .storeAddress(transfer.refundTo ? Address.parseRaw(transfer.refundTo) : null)
    .storeMaybeRef(transfer.customPayload)
    .storeCoins(transfer.forwardAmount)
    .storeMaybeRef(transfer.forwardPayload)
    .endCell();
}

/** Says what a message's body does. Whatever does not parse to its last bit is `unknown`, never half read. */
export function decodeBody(body: Cell | undefined): Body {
  const order = readTokenOrder(body);
  return order?.isExact ? order.body : decodePayload(body);
}

export function readTokenOrder(cell: Cell | undefined): TokenOrder | undefined {
  try {
    const slice = cell?.beginParse();
    const opcode = slice?.loadUint(32);
    if (!slice || opcode === OPCODES.comment) return undefined;
    const queryId = slice.loadUintBig(64);
    if (opcode === OPCODES.nft) return readTransfer(slice, { type: 'nft', queryId });
    if (opcode === OPCODES.jetton) return readTransfer(slice, { type: 'jetton', queryId, amount: slice.loadCoins() });
    return opcode === OPCODES.burn ? readBurn(slice) : undefined;
  } catch {
    return undefined;
  }
}

const isEmpty = (slice: Slice): boolean => slice.remainingBits === 0 && slice.remainingRefs === 0;

/** A contract takes an address outside the chain here too, and nothing can be sent to that. */
function readRefund(slice: Slice): { refundTo?: string; isPlain: boolean } {
  const address = slice.loadAddressAny();
  return Address.isAddress(address) ? { refundTo: address.toRawString(), isPlain: true } : { isPlain: !address };
}

/** A flag may promise a reference that is not there. */
function readPayloadRef(slice: Slice): { ref?: Cell; isPlain: boolean } {
  if (slice.remainingBits === 0 || !slice.loadBit()) return { isPlain: true };
  return slice.remainingRefs > 0 ? { ref: slice.loadRef(), isPlain: isEmpty(slice) } : { isPlain: false };
}

function readBurn(slice: Slice): TokenOrder {
  const amount = slice.loadCoins();
  const { refundTo, isPlain } = readRefund(slice);
  const custom = readPayloadRef(slice);
  const isExact = isPlain && custom.isPlain && isEmpty(slice);
  return { body: { type: 'burn', amount, refundTo, customPayload: custom.ref }, isExact, isPayloadInRef: false };
}

function readTransfer(
  slice: Slice,
  head: { queryId: bigint } & ({ type: 'nft' } | { type: 'jetton'; amount: bigint }),
): TokenOrder {
  const recipient = slice.loadAddress().toRawString();
  const { refundTo, isPlain } = readRefund(slice);
  const customPayload = slice.loadMaybeRef() ?? undefined;
  const forwardAmount = slice.loadCoins();
  const forward = readPayloadRef(slice);
  return {
    body: { ...head, recipient, refundTo, customPayload, forwardAmount, forwardPayload: forward.ref ?? slice.asCell() },
    isExact: isPlain && forward.isPlain,
    isPayloadInRef: forward.ref !== undefined,
  };
}

/** Reads a body that is meant for a person: nothing, or a comment in strict UTF-8. */
export function decodePayload(cell: Cell | undefined): Payload {
  if (!cell || (cell.bits.length === 0 && cell.refs.length === 0)) return { type: 'empty' };
  const opcode = !cell.isExotic && cell.bits.length >= 32 ? cell.beginParse().loadUint(32) : undefined;
  const bytes = opcode === OPCODES.comment ? readChain(cell) : undefined;
  const text = bytes && decodeUtf8(bytes.subarray(4));
  return text === undefined
    ? { type: 'unknown', opcode, hash: cell.hash().toString('hex') }
    : { type: 'comment', text };
}

/** The bytes of a chain of cells, each holding whole bytes and at most one reference. */
function readChain(first: Cell): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  for (let cell: Cell | undefined = first; cell; cell = cell.refs[0]) {
    if (cell.isExotic || cell.bits.length % 8 !== 0 || cell.refs.length > 1) return undefined;
    parts.push(cell.beginParse().loadBuffer(cell.bits.length / 8));
  }
  return concatBytes(...parts);
}

import { Address, type Cell, contractAddress, internal, type MessageRelaxed } from '@ton/core';
import { InputError } from '../common/errors.ts';
import { jettonBody, nftBody, type TokenTransfer } from './bodies.ts';
import { parseCell, parseStateInit, toBase64 } from './cells.ts';
import { MAX_AMOUNT } from './coin.ts';
import { KNOWN_JETTONS } from './known-tokens.ts';

/** One message of a transfer, as plain data: a raw address, nano in decimal, and cells in base64. */
export interface OutgoingMessage {
  to: string;
  amount: string;
  bounce: boolean;
  payload?: string;
  stateInit?: string;
}

interface TokenItem {
  recipient: string;
  /** Coins that pay for the transfer. What is left goes to `refundTo`, by default the sender. */
  attachAmount?: string;
  refundTo?: string;
  queryId?: string;
  customPayload?: string;
  forwardAmount?: string;
  forwardPayload?: string;
}

type JettonItem = { type: 'jetton'; master: string; amount: string } & TokenItem;
type NftItem = { type: 'nft'; address: string } & TokenItem;

/** Something to send, before the token contracts that carry it are looked up. Written like `OutgoingMessage`. */
export type TransferItem = ({ type: 'ton' } & OutgoingMessage) | JettonItem | NftItem;

/** Enough for a token's contracts to deploy the recipient's side: 0.05 coins, or 0.018 for those known to be cheap. */
const TOKEN_GAS = { usual: 50_000_000n, cheap: 18_000_000n };
/** A payload is forwarded up to three times; this is ample for each base64 character of it. */
const GAS_PER_PAYLOAD_CHARACTER = 15_000n;

function parseWhole(text: string, field: string, max = MAX_AMOUNT): bigint {
  if (!/^\d{1,40}$/.test(text)) throw new InputError(`${field} must be a whole number, and not negative.`, field);
  if (BigInt(text) > max) throw new InputError(`${field} is larger than TON can hold.`, field);
  return BigInt(text);
}

function parseOptionalCell(base64: string | undefined, field: string): Cell | undefined {
  return base64 === undefined ? undefined : parseCell(base64, field);
}

export function toInternalMessage({ to, amount, bounce, payload, stateInit }: OutgoingMessage): MessageRelaxed {
  const address = Address.parseRaw(to);
  const init = stateInit === undefined ? undefined : parseStateInit(stateInit, 'stateInit');
  if (init && !contractAddress(address.workChain, init).equals(address)) {
    throw new InputError('stateInit belongs to another address than the one it is sent to.', 'stateInit');
  }
  const body = parseOptionalCell(payload, 'payload');
  return internal({ to: address, value: parseWhole(amount, 'amount'), bounce, init, body });
}

export function bodyOf({ payload }: OutgoingMessage): Cell | undefined {
  return parseOptionalCell(payload, 'payload');
}

/** The message that makes `contract`, which is the sender's jetton wallet or the NFT itself, hand a token over. */
export function toTokenMessage(item: JettonItem | NftItem, sender: string, contract: string): OutgoingMessage {
  const transfer: TokenTransfer = {
    queryId: parseWhole(item.queryId ?? '0', 'queryId', 2n ** 64n - 1n),
    recipient: item.recipient,
    refundTo: item.refundTo ?? sender,
    customPayload: parseOptionalCell(item.customPayload, 'customPayload'),
    forwardAmount: parseWhole(item.forwardAmount ?? '1', 'forwardAmount'),
    forwardPayload: parseOptionalCell(item.forwardPayload, 'forwardPayload'),
  };
  const body = item.type === 'jetton' ? jettonBody(parseWhole(item.amount, 'amount'), transfer) : nftBody(transfer);
  // Whole hundredths of a coin, so that a short comment leaves the amount round.
  const payloadGas = ((BigInt(item.forwardPayload?.length ?? 0) * GAS_PER_PAYLOAD_CHARACTER) / 10n ** 7n) * 10n ** 7n;
  const forwarded = transfer.forwardAmount > 1n ? transfer.forwardAmount : 0n;
  const gas = item.type === 'jetton' && KNOWN_JETTONS[item.master]?.isCheap ? TOKEN_GAS.cheap : TOKEN_GAS.usual;
  const amount = item.attachAmount ?? String(gas + payloadGas + forwarded);
  return { to: contract, amount, bounce: true, payload: toBase64(body) };
}

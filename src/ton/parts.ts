// The messages of a transfer, each decoded from the very cells that will be signed.
import { Cell } from '@ton/core';
import { decodePayload, type Payload, readTokenOrder, type TokenBody } from './bodies.ts';
import type { Call, Chain, Intent } from './decoders/decoder.ts';
import { decodeIntent } from './decoders/index.ts';
import { bodyOf, type OutgoingMessage } from './messages.ts';
import { type Movement, THE_COIN } from './movements.ts';
import type { Jetton, Nft } from './tokens.ts';
import type { JettonHolding } from './toncenter/holdings.ts';

/** The sender's own tokens that the messages address. */
export interface Holdings {
  jettons: JettonHolding[];
  nfts: Nft[];
}

export interface Part {
  message: OutgoingMessage;
  /** Set only if the message goes to the sender's own jetton wallet, or to an NFT that the sender holds. */
  jetton?: Jetton;
  nft?: Nft;
  /** The transfer or burn that this own token contract will carry out. */
  order?: TokenBody;
  /** The body has the form of such an order, but its destination is not the sender's own. */
  foreignOrder?: TokenBody;
  /** The order has data after its fields, which a standard contract ignores. */
  hasSpareData: boolean;
  intent?: Intent;
  /** Who ends up with what is sent: for a token, not the contract that the message goes to. */
  recipient: string;
  /** What that recipient is told, unless `intent` has read it. */
  payload: Payload;
  /** What leaves for good, as positive amounts. */
  payments: Movement[];
  /** The rest of the message's coins, which are meant for fees. */
  gas: bigint;
}

/** One nano forwarded only makes a token announce itself to its recipient. */
const NOTIFICATION = 1n;

export function readParts(messages: OutgoingMessage[], from: string, holdings: Holdings, chain: Chain): Part[] {
  return messages.map((message) => {
    const { to } = message;
    const cell = bodyOf(message) ?? Cell.EMPTY;
    const jetton = holdings.jettons.find(({ wallet }) => wallet === to)?.jetton;
    const nft = holdings.nfts.find(({ address }) => address === to);
    const call = { from, to, value: BigInt(message.amount), cell, order: readTokenOrder(cell), jetton, nft };
    return readPart(message, call, decodeIntent(call, chain));
  });
}

function readPart(message: OutgoingMessage, call: Call, intent: Intent | undefined): Part {
  const { to, value, cell, jetton, nft } = call;
  const body = call.order?.body;
  const order = (body?.type === 'nft' ? nft : jetton) && body;
  const transfer = order?.type === 'burn' ? undefined : order;

  const payments: Movement[] = [];
  if (jetton && order && 'amount' in order)
    payments.push({ asset: { type: 'jetton', jetton }, amount: `${order.amount}` });
  if (nft && (order || intent?.offersItem))
    payments.push({ asset: { type: 'nft', address: to, name: nft.name }, amount: '1' });
  const coins = intent ? (intent.coins ?? 0n) : order ? forwardedBy(order, value) : value;
  if (coins > 0n || (!intent && !order)) payments.push({ asset: THE_COIN, amount: String(coins) });

  return {
    message,
    jetton,
    nft,
    order,
    foreignOrder: order || intent ? undefined : body,
    hasSpareData: order !== undefined && !call.order?.isExact,
    intent,
    recipient: transfer?.recipient ?? to,
    payload: decodePayload(intent ? undefined : order ? transfer?.forwardPayload : cell),
    payments,
    gas: value - coins,
  };
}

/** Coins that a token takes along are paid to its recipient, whatever they are called. */
function forwardedBy(order: TokenBody, value: bigint): bigint {
  if (order.type === 'burn' || order.forwardAmount <= NOTIFICATION) return 0n;
  return order.forwardAmount < value ? order.forwardAmount : value;
}

/** Everyone who is paid. A burn pays nobody, and an order to one's own token contract pays only its recipient. */
export function recipientsOf(parts: Part[]): string[] {
  const paying = parts.filter(({ recipient, message, jetton, nft }) => recipient !== message.to || !(jetton || nft));
  return [...new Set(paying.map(({ recipient }) => recipient))];
}

// A frozen transfer, and its messages decoded from the very cells that will be signed.
import type { TonSender } from '../../messages/ton.ts';
import type { TypedAddress } from '../../ton/address.ts';
import { type Body, decodePayload, type Payload } from '../../ton/bodies.ts';
import { decodeMessage, type OutgoingMessage } from '../../ton/messages.ts';
import type { TransferPlan } from '../../ton/plan.ts';
import type { Jetton, Nft } from '../../ton/tokens.ts';

export interface TypedRecipient extends TypedAddress {
  /** The address or name as the user gave it. */
  text: string;
}

export interface FrozenTransfer extends TransferPlan {
  sender: TonSender;
  /** The sender's raw address. */
  from: string;
  networkName: string;
  isTestnet: boolean;
  /** Unix seconds. */
  validUntil?: number;
  /** Only a transfer from the send form has it. */
  typed?: TypedRecipient;
}

export interface Part {
  message: OutgoingMessage;
  body: Body;
  /** Who ends up with what is sent: for a token, not the contract that the message goes to. */
  recipient: string;
  /** What that recipient is told. */
  payload: Payload;
  /** Set only if the message goes to the sender's own jetton wallet, or to an NFT that the sender holds. */
  jetton?: Jetton;
  nft?: Nft;
}

export function isTokenBody(body: Body): body is Exclude<Body, Payload> {
  return body.type === 'jetton' || body.type === 'nft' || body.type === 'burn';
}

export function partsOf({ messages, jettons, nfts }: TransferPlan): Part[] {
  return messages.map((message) => {
    const body = decodeMessage(message);
    if (!isTokenBody(body)) return { message, body, recipient: message.to, payload: body };
    const token =
      body.type === 'nft'
        ? { nft: nfts.find(({ address }) => address === message.to) }
        : { jetton: jettons.find(({ wallet }) => wallet === message.to)?.jetton };
    if (body.type === 'burn') return { message, body, recipient: message.to, payload: { type: 'empty' }, ...token };
    return { message, body, recipient: body.recipient, payload: decodePayload(body.forwardPayload), ...token };
  });
}

/** Everyone who is paid. A token body sent to a contract that is not the sender's own pays that contract too. */
export function recipientsOf(parts: Part[]): string[] {
  const all = parts.flatMap(({ message, body, recipient, jetton, nft }) => {
    if (!jetton && !nft) return [recipient, message.to];
    return body.type === 'burn' ? [] : [recipient];
  });
  return [...new Set(all)];
}

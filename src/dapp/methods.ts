import type { MessageEncoding } from '../did/message.ts';
import type { DidType, DidTypeInput } from '../did/type.ts';

/** Keys, bytes and signatures of a DID are hex with `0x`. */
export interface DidAccount {
  did: string;
  address: string;
  publicKey: string;
  type: DidType;
}

export interface SignedMessage {
  did: string;
  publicKey: string;
  /** `Tessera signed message\n<origin>\n` and then the message. */
  signedBytes: string;
  signature: string;
}

export interface SignIn {
  did: string;
  publicKey: string;
  /** An ArcBlock JWT 1.1.0 with the page's origin as `aud`, and the `nonce`. */
  token: string;
}

export interface UledgerAccount {
  address: string;
  publicKey: string;
  keyType: string;
  blockchainId: string;
}

export interface Connection {
  did?: DidAccount;
  uledger?: UledgerAccount;
}

/** Every provider method, by name. */
export interface Methods {
  did_connect(params?: { type?: DidTypeInput }): DidAccount;
  did_signMessage(params: { message: string; encoding?: MessageEncoding }): SignedMessage;
  did_signIn(params: { nonce: string; type?: DidTypeInput }): SignIn;
  uledger_connect(): UledgerAccount;
  /** Gives the node's answer. */
  uledger_sendTransaction(params: { payloadType: string; payload: string; to?: string }): Record<string, unknown>;
  wallet_getConnection(): Connection;
  wallet_disconnect(): null;
}

import {
  type Address,
  type Builder,
  beginCell,
  Cell,
  contractAddress,
  external,
  type MessageRelaxed,
  SendMode,
  type StateInit,
  storeMessage,
  storeMessageRelaxed,
  storeOutList,
} from '@ton/core';
import { Buffer } from 'buffer';
import { WalletError } from '../common/errors.ts';
import { serializeMessage } from './cells.ts';
import { type OutgoingMessage, toInternalMessage } from './messages.ts';
import { WALLET_CODE } from './wallet-code.ts';

export type WalletVersion = 'v3r2' | 'v4r2' | 'v5r1';

/** Newest first; the first is the default. */
export const WALLET_VERSIONS = ['v5r1', 'v4r2', 'v3r2'] as const satisfies WalletVersion[];

/** All that fixes a wallet's address. Only v5r1 has another address on testnet. */
export interface WalletSpec {
  publicKey: Uint8Array;
  version: WalletVersion;
  isTestnet: boolean;
}

/** Returns the 64-byte Ed25519 signature of a cell's hash. */
export type Signer = (hash: Uint8Array) => Promise<Uint8Array>;

export interface Transfer {
  messages: OutgoingMessage[];
  seqno: number;
  /** Unix seconds. The contract refuses the transfer from then on. */
  validUntil: number;
  /** Carries the wallet's code, which an account needs until it is active. */
  shouldDeploy: boolean;
  /** The one message takes the whole balance, whatever value it names. */
  isSendAll?: boolean;
}

export interface SignedTransfer {
  /** The external message, as a base64 bag of cells. */
  boc: string;
  /** Its normalised hash in hex, by which the chain is asked for the outcome. */
  hash: string;
}

const V4_SEND = 0;
const V5_SIGNED_EXTERNAL = 0x7369676e;

/** The subwallet that every wallet app uses. v5r1's is its network's number with the top bit flipped. */
function walletIdOf({ version, isTestnet }: WalletSpec): number {
  if (version !== 'v5r1') return 698_983_191;
  return (isTestnet ? -3 : -239) ^ (1 << 31);
}

export function walletStateInit(wallet: WalletSpec): StateInit {
  const data = beginCell();
  // "Signatures are allowed".
  if (wallet.version === 'v5r1') data.storeBit(true);
  data.storeUint(0, 32).storeUint(walletIdOf(wallet), 32).storeBuffer(Buffer.from(wallet.publicKey), 32);
  // No plug-ins or extensions.
  if (wallet.version !== 'v3r2') data.storeBit(false);
  return { code: Cell.fromBase64(WALLET_CODE[wallet.version]), data: data.endCell() };
}

export function walletAddress(wallet: WalletSpec): Address {
  return contractAddress(0, walletStateInit(wallet));
}

export function maxMessages(version: WalletVersion): number {
  return version === 'v5r1' ? 255 : 4;
}

export function assertMessageCount(version: WalletVersion, count: number): void {
  if (count > maxMessages(version)) {
    throw new WalletError('limit', `A ${version} account sends at most ${maxMessages(version)} messages at once.`);
  }
}

export async function signTransfer(wallet: WalletSpec, transfer: Transfer, sign: Signer): Promise<SignedTransfer> {
  assertMessageCount(wallet.version, transfer.messages.length);
  const order = writeOrder(wallet, transfer);
  const signature = beginCell().storeBuffer(Buffer.from(await sign(order.endCell().hash())), 64);
  const [first, second] = wallet.version === 'v5r1' ? [order, signature] : [signature, order];
  const body = first.storeBuilder(second).endCell();
  const init = walletStateInit(wallet);
  const to = contractAddress(0, init);
  const message = external({ to, init: transfer.shouldDeploy ? init : undefined, body });
  const boc = serializeMessage(beginCell().store(storeMessage(message)).endCell());
  return { boc, hash: normalizedHash(to, body) };
}

/** What the signature covers. */
function writeOrder(wallet: WalletSpec, { messages, seqno, validUntil, isSendAll }: Transfer): Builder {
  const payment = isSendAll ? SendMode.CARRY_ALL_REMAINING_BALANCE : SendMode.PAY_GAS_SEPARATELY;
  // Otherwise a failed send leaves seqno as it was, and anyone can replay it to burn the fee again.
  const mode = payment | SendMode.IGNORE_ERRORS;
  const outgoing = messages.map(toInternalMessage);
  const order = beginCell();
  if (wallet.version === 'v5r1') order.storeUint(V5_SIGNED_EXTERNAL, 32);
  order.storeUint(walletIdOf(wallet), 32).storeUint(validUntil, 32).storeUint(seqno, 32);
  // The last bit says that no extension is added or removed.
  if (wallet.version === 'v5r1') return order.storeMaybeRef(writeActions(outgoing, mode)).storeBit(false);
  if (wallet.version === 'v4r2') order.storeUint(V4_SEND, 8);
  for (const message of outgoing) order.storeUint(mode, 8).storeRef(beginCell().store(storeMessageRelaxed(message)));
  return order;
}

function writeActions(messages: MessageRelaxed[], mode: number): Builder | null {
  if (messages.length === 0) return null;
  return beginCell().store(storeOutList(messages.map((outMsg) => ({ type: 'sendMsg', mode, outMsg }))));
}

/** For previews: a message with a real signature could be broadcast by whoever is shown it. */
export const signWithZeros: Signer = async () => new Uint8Array(64);

/** TEP-467: the hash of an external message without the parts that a relay is free to change. */
function normalizedHash(to: Address, body: Cell): string {
  const bare = storeMessage(external({ to, body }), { forceRef: true });
  return beginCell().store(bare).endCell().hash().toString('hex');
}

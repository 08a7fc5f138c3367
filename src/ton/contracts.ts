import { type Address, beginCell, type Cell, external, SendMode, type StateInit, storeMessage } from '@ton/core';
import { WalletContractV3R2 } from '@ton/ton/dist/wallets/v3/r2.js';
import { WalletContractV4 } from '@ton/ton/dist/wallets/v4/WalletContractV4.js';
import { WalletContractV5R1 } from '@ton/ton/dist/wallets/v5r1/WalletContractV5R1.js';
import { Buffer } from 'buffer';
import { WalletError } from '../common/errors.ts';
import { serializeMessage } from './cells.ts';
import { type OutgoingMessage, toInternalMessage } from './messages.ts';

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

type WalletContract = WalletContractV3R2 | WalletContractV4 | WalletContractV5R1;

function openContract({ publicKey, version, isTestnet }: WalletSpec): WalletContract {
  const key = { workchain: 0, publicKey: Buffer.from(publicKey) };
  if (version === 'v3r2') return WalletContractV3R2.create(key);
  if (version === 'v4r2') return WalletContractV4.create(key);
  return WalletContractV5R1.create({ ...key, walletId: { networkGlobalId: isTestnet ? -3 : -239 } });
}

export function walletAddress(wallet: WalletSpec): Address {
  return openContract(wallet).address;
}

export function walletStateInit(wallet: WalletSpec): StateInit {
  return openContract(wallet).init;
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
  const contract = openContract(wallet);
  const payment = transfer.isSendAll ? SendMode.CARRY_ALL_REMAINING_BALANCE : SendMode.PAY_GAS_SEPARATELY;
  // The three contracts take the same arguments, but TypeScript cannot call a union of generic methods.
  const body = await (contract as WalletContractV4).createTransfer({
    messages: transfer.messages.map(toInternalMessage),
    seqno: transfer.seqno,
    timeout: transfer.validUntil,
    // Otherwise a failed send leaves seqno as it was, and anyone can replay it to burn the fee again.
    sendMode: payment | SendMode.IGNORE_ERRORS,
    signer: async (cell: Cell) => Buffer.from(await sign(cell.hash())),
  });
  const message = external({ to: contract.address, init: transfer.shouldDeploy ? contract.init : undefined, body });
  const boc = serializeMessage(beginCell().store(storeMessage(message)).endCell());
  return { boc, hash: normalizedHash(contract.address, body) };
}

/** For previews: a message with a real signature could be broadcast by whoever is shown it. */
export const signWithZeros: Signer = async () => new Uint8Array(64);

/** TEP-467: the hash of an external message without the parts that a relay is free to change. */
function normalizedHash(to: Address, body: Cell): string {
  const bare = storeMessage(external({ to, body }), { forceRef: true });
  return beginCell().store(bare).endCell().hash().toString('hex');
}

// What really happened on the chain, for tests to compare with what a wallet believes. It has no indexing delay.
import { Address } from '@ton/core';
import { actionsOf } from './actions.ts';
import { accountAt, rawOf } from './chain.ts';
import { readJettonWallet, readNftItem, readWallet } from './contracts.ts';
import type { Network } from './network.ts';

export interface Transfer {
  /** `TON`, or the raw address of the jetton's master or of the NFT. */
  asset: string;
  from: string;
  to: string;
  amount: bigint;
  comment: string | null;
  success: boolean;
  /** The normalised hash of the external message that caused it. */
  messageHash: string;
}

const BOUNCE = '0xffffffff';

function toTransfers({ type, details, success, trace_external_hash_norm: messageHash }): Transfer[] {
  const [asset, from, to, amount] =
    {
      ton_transfer: ['TON', details.source, details.destination, details.value],
      call_contract: ['TON', details.source, details.destination, details.value],
      jetton_transfer: [details.asset, details.sender, details.receiver, details.amount],
      nft_transfer: [details.nft_item, details.old_owner, details.new_owner, 1],
    }[type] ?? [];
  return asset && details.opcode !== BOUNCE
    ? [{ asset, from, to, amount: BigInt(amount), comment: details.comment ?? null, success, messageHash }]
    : [];
}

/** Addresses are taken in any form, and given upper-case raw. */
export function openLedger(network: Network) {
  const raw = (address: string): string => rawOf(Address.parse(address));
  const account = (address: string) => accountAt(network.world, raw(address));
  const findJettonWallet = (owner: string, master: string) =>
    [...network.world.accounts]
      .map(([address, state]) => ({ ...readJettonWallet(state), address }))
      .find((wallet) => wallet.owner === raw(owner) && wallet.jetton === raw(master));
  return {
    balance: (address: string): bigint => account(address).balance,
    status: (address: string): string => account(address).status,
    seqno: (address: string): number => readWallet(account(address))?.seqno ?? 0,
    nftOwner: (item: string): string | null => readNftItem(account(item))?.owner ?? null,

    jettonWallet: (owner: string, master: string): string => findJettonWallet(owner, master).address,
    jettonBalance: (owner: string, master: string): bigint => findJettonWallet(owner, master)?.balance ?? 0n,

    /** Oldest first; with `from`, only what that account sent. */
    transfers(from?: string): Transfer[] {
      const all = network.traces.flatMap((trace) => actionsOf(trace)).flatMap(toTransfers);
      return all.filter((transfer) => !from || transfer.from === raw(from));
    },
  };
}

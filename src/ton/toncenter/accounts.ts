import * as v from 'valibot';
import { WalletError } from '../../common/errors.ts';
import type { Toncenter } from './client.ts';
import { Amount, RawAddress } from './fields.ts';
import { Metadata, type Role, readRole } from './metadata.ts';

export interface AccountState {
  status: 'active' | 'undeployed' | 'frozen';
  balance: bigint;
  /** Known for an undeployed account, where it is 0, and for a deployed wallet. */
  seqno?: number;
  /** Deployed code that is not a wallet. */
  isContract: boolean;
  /** A v5r1 wallet can hand control to its extensions alone. */
  isKeyDisabled: boolean;
  role?: Role;
}

/** Keeps a query well within the length of URL that servers accept. */
const ADDRESSES_PER_REQUEST = 64;
const NEVER_USED: AccountState = {
  status: 'undeployed',
  balance: 0n,
  seqno: 0,
  isContract: false,
  isKeyDisabled: false,
};

const WalletStates = v.object({
  wallets: v.array(
    v.object({
      address: RawAddress,
      status: v.picklist(['active', 'uninit', 'nonexist', 'frozen']),
      balance: v.nullish(Amount, '0'),
      is_wallet: v.boolean(),
      seqno: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 32 - 1))),
      is_signature_allowed: v.optional(v.boolean()),
    }),
  ),
  metadata: Metadata,
});

export function toBatches(addresses: string[]): string[][] {
  const unique = [...new Set(addresses)];
  return Array.from({ length: Math.ceil(unique.length / ADDRESSES_PER_REQUEST) }, (_, index) =>
    unique.slice(index * ADDRESSES_PER_REQUEST, (index + 1) * ADDRESSES_PER_REQUEST),
  );
}

/** Fetches the states of raw addresses, and returns a look-up of them. A failed request throws: it is no zero. */
export async function fetchStates(node: Toncenter, addresses: string[]): Promise<(raw: string) => AccountState> {
  const states = new Map<string, AccountState>();
  for (const address of toBatches(addresses)) {
    const { wallets, metadata } = await node.get('v3/walletStates', { address }, WalletStates);
    for (const wallet of wallets) {
      const status = wallet.status === 'active' || wallet.status === 'frozen' ? wallet.status : 'undeployed';
      states.set(wallet.address, {
        status,
        balance: wallet.balance,
        seqno: status === 'undeployed' ? 0 : wallet.seqno,
        isContract: status === 'active' && !wallet.is_wallet,
        isKeyDisabled: wallet.is_signature_allowed === false,
        role: readRole(metadata, wallet.address, node.isTestnet),
      });
    }
  }
  // The indexer has no row for an address that no transaction has touched.
  return (raw) => states.get(raw) ?? NEVER_USED;
}

export async function fetchState(node: Toncenter, raw: string): Promise<AccountState> {
  return (await fetchStates(node, [raw]))(raw);
}

/** The sequence number to sign with, or the reason why this account cannot send. */
export function requireSeqno({ status, seqno, isKeyDisabled }: AccountState): number {
  if (status === 'frozen') throw new WalletError('failed', 'This account is frozen for unpaid storage fees.');
  if (isKeyDisabled) throw new WalletError('failed', 'An extension of this account has switched its key off.');
  if (seqno === undefined) throw new WalletError('network', "The node did not give this account's sequence number.");
  return seqno;
}

import { hexToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../../common/errors.ts';
import { readAccount } from '../../keyring/wallets.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { TonAccount, TonScope, TonSender } from '../../messages/ton.ts';
import type { Wallet } from '../../messages/wallet.ts';
import { type WalletSpec, walletAddress } from '../../ton/contracts.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';
import { readNetwork } from '../core/networks/networks.ts';
import { nodeOf } from '../core/networks/ton-node.ts';

type Key = Pick<TonSender, 'publicKey' | 'version'>;

export interface OpenScope {
  wallet: Wallet;
  account: TonAccount;
  network: TonNetwork;
  node: Toncenter;
  raw: string;
}

/** An address takes parsing and hashing a contract's code, and every review needs those of all accounts. */
const addresses = new Map<string, string>();

export function senderOf(walletId: string, account: TonAccount, networkId: string): TonSender {
  if (account.source === 'watched') throw new InputError('This account is watch-only: Tessera holds no key for it.');
  return { walletId, accountId: account.id, networkId, publicKey: account.publicKey, version: account.version };
}

export function specOf({ publicKey, version }: Key, isTestnet: boolean): WalletSpec {
  return { publicKey: hexToBytes(publicKey), version, isTestnet };
}

export function rawAddressOf(account: TonAccount | Key, isTestnet: boolean): string {
  if (!('publicKey' in account)) return account.address;
  const key = `${account.publicKey} ${account.version} ${isTestnet}`;
  const raw = addresses.get(key) ?? walletAddress(specOf(account, isTestnet)).toRawString();
  addresses.set(key, raw);
  return raw;
}

export function tonAccountsOf({ accounts }: Wallet): TonAccount[] {
  return accounts.filter((account) => account.chain === 'ton');
}

export async function openScope({ accountId, networkId }: TonScope): Promise<OpenScope> {
  const [{ wallet, account }, network] = await Promise.all([
    readAccount('ton', accountId),
    readNetwork('ton', networkId),
  ]);
  return { wallet, account, network, node: nodeOf(network), raw: rawAddressOf(account, network.isTestnet) };
}

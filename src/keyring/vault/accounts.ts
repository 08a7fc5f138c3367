// Finding and adding wallets and accounts together with their secrets, for the rest of the keyring.
import { WalletError } from '../../common/errors.ts';
import type { Account } from '../../messages/wallet.ts';
import { readContents } from './contents.ts';
import type { AccountSecret, Contents, StoredWallet } from './parts.ts';

export interface NewAccount {
  account: Account;
  secret?: AccountSecret;
}

/** Without an id, the active wallet. */
export function walletIn(contents: Readonly<Contents>, walletId = contents.activeWalletId): StoredWallet {
  const wallet = contents.wallets.find(({ id }) => id === walletId);
  if (!wallet) throw new WalletError('failed', 'That wallet has been removed from Tessera.');
  return wallet;
}

export function accountIn(contents: Readonly<Contents>, accountId: string): { wallet: StoredWallet; account: Account } {
  for (const wallet of contents.wallets) {
    const account = wallet.accounts.find(({ id }) => id === accountId);
    if (account) return { wallet, account };
  }
  throw new WalletError('failed', 'That account has been removed from Tessera.');
}

export function secretIn(contents: Readonly<Contents>, accountId: string): AccountSecret {
  const secret = accountIn(contents, accountId).wallet.secrets[accountId];
  if (!secret) throw new WalletError('invalid', 'This account is watch-only: Tessera holds no key for it.');
  return secret;
}

export async function readSecret(accountId: string): Promise<AccountSecret> {
  return secretIn(await readContents(), accountId);
}

/** Adds the account and makes it the one its chain uses. */
export function putAccount(wallet: StoredWallet, { account, secret }: NewAccount): void {
  wallet.accounts.push(account);
  if (secret) wallet.secrets[account.id] = secret;
  wallet.selected[account.chain] = account.id;
}

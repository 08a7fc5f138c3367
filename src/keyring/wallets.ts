import { WalletError } from '../common/errors.ts';
import type { Account, ClosedStatus, Wallet } from '../messages/wallet.ts';
import { accountIn, walletIn } from './vault/accounts.ts';
import {
  type Health,
  readContents,
  readContentsOrStatus,
  updateContents,
  updatePreferences,
} from './vault/contents.ts';
import type { Contents, Phrase, StoredWallet } from './vault/parts.ts';

type AccountOn<Chain> = Extract<Account, { chain: Chain }>;

/** A waking worker runs this file, and seldom needs that one. */
async function readContentsWithPassword(password: string): Promise<Readonly<Contents>> {
  return (await import('./vault/password.ts')).readContentsWithPassword(password);
}

/** Names what leaves, so that a secret field added later stays behind. The accounts are shared: never change one. */
function withoutSecrets({ id, name, isBackedUp, accounts, selected }: StoredWallet): Wallet {
  return { id, name, isBackedUp, accounts, selected };
}

export async function listWallets(): Promise<{ wallets: Wallet[]; activeWalletId: string }> {
  const { wallets, activeWalletId } = await readContents();
  return { wallets: wallets.map(withoutSecrets), activeWalletId };
}

/** The active wallet, or why there is none. */
export async function readWalletOrStatus(): Promise<{ wallet: Wallet | ClosedStatus; health: Health }> {
  const { found, health } = await readContentsOrStatus();
  return { wallet: typeof found === 'string' ? found : withoutSecrets(walletIn(found)), health };
}

/** Nothing, unless they are certain: a store that does not answer may hold more. */
export async function listWalletIds(): Promise<Set<string> | undefined> {
  const { found, health } = await readContentsOrStatus();
  return typeof found === 'string' || health.isStoreMissing ? undefined : new Set(found.wallets.map(({ id }) => id));
}

export function dismissLoss(): Promise<void> {
  return updatePreferences(() => ({ hasLostRecords: false }));
}

/** Without an id, the active wallet. */
export async function readWallet(walletId?: string): Promise<Wallet> {
  return withoutSecrets(walletIn(await readContents(), walletId));
}

export async function readAccount<Chain extends Account['chain']>(
  chain: Chain,
  accountId: string,
): Promise<{ wallet: Wallet; account: AccountOn<Chain> }> {
  const wallet = withoutSecrets(accountIn(await readContents(), accountId).wallet);
  return { wallet, account: accountOn(wallet, chain, accountId) };
}

/** Without an id, the account that the wallet has selected on that chain. */
export function accountOn<Chain extends Account['chain']>(
  wallet: Wallet,
  chain: Chain,
  accountId = wallet.selected[chain],
): AccountOn<Chain> {
  const account = wallet.accounts.find((each) => each.chain === chain && each.id === accountId);
  if (!account) throw new WalletError('failed', 'That account is for another chain.');
  return account as AccountOn<Chain>;
}

export async function revealPhrase(walletId: string, password: string): Promise<Phrase> {
  return walletIn(await readContentsWithPassword(password), walletId).phrase;
}

export function editWallet(walletId: string, edit: Partial<Pick<Wallet, 'name' | 'isBackedUp'>>): Promise<void> {
  return updateContents((contents) => {
    Object.assign(walletIn(contents, walletId), edit);
  });
}

export function switchWallet(walletId: string): Promise<void> {
  return updatePreferences((contents) => ({ activeWalletId: walletIn(contents, walletId).id }));
}

export async function removeWallet(walletId: string, password: string): Promise<void> {
  await readContentsWithPassword(password);
  await updateContents((contents) => {
    contents.wallets = contents.wallets.filter(({ id }) => id !== walletId);
    const [first] = contents.wallets;
    if (!first) throw new WalletError('failed', 'This is the only wallet. To remove it, reset Tessera in Settings.');
    if (contents.activeWalletId === walletId) contents.activeWalletId = first.id;
  });
}

export function selectAccount(accountId: string): Promise<void> {
  return updateContents((contents) => {
    const { wallet, account } = accountIn(contents, accountId);
    wallet.selected[account.chain] = accountId;
  });
}

export function removeAccount(accountId: string): Promise<void> {
  return updateContents((contents) => {
    const { wallet, account } = accountIn(contents, accountId);
    wallet.accounts = wallet.accounts.filter(({ id }) => id !== accountId);
    delete wallet.secrets[accountId];
    const other = wallet.accounts.find(({ chain }) => chain === account.chain);
    if (!other && account.chain !== 'did') {
      throw new WalletError('failed', 'A wallet keeps one account on each chain. Add another before you remove this.');
    }
    if (wallet.selected[account.chain] === accountId) wallet.selected[account.chain] = other?.id;
  });
}

// What the vault holds, and how it is parted so that only a change of keys rewrites them. These are stored formats.
import type { Wallet } from '../../messages/wallet.ts';

export const DEFAULT_IDLE_MINUTES = 15;

export interface Phrase {
  words: string[];
  passphrase: string;
}

export interface AccountSecret {
  /** Hex. */
  key: string;
  /** The phrase that an imported key came with, exactly as its file had it. */
  mnemonic?: string;
  passphrase?: string;
}

export interface StoredWallet extends Wallet {
  phrase: Phrase;
  /** By account id. A watch-only account has none. */
  secrets: Record<string, AccountSecret>;
}

export interface Contents {
  wallets: StoredWallet[];
  activeWalletId: string;
  idleMinutes: number;
}

/** Private, but no keys: contacts, the profile, credentials, the signing log. By name. */
export type Records = Record<string, unknown>;

/** The vault in one piece, as a backup holds it and as format 1 stored it. */
export interface WholeVault extends Contents {
  records: Records;
}

export type WalletKeys = Pick<StoredWallet, 'id' | 'phrase' | 'accounts' | 'secrets'>;

export interface Keys {
  wallets: WalletKeys[];
  /** Wallets and accounts that the user removed, so that a copy which missed it does not bring them back. */
  removedIds: string[];
  /** The master keys of earlier passwords, in base64, to open a copy that missed the change. */
  formerKeys: string[];
}

export type Labels = Record<string, Pick<Wallet, 'name' | 'isBackedUp' | 'selected'>>;

export type Preferences = Partial<Pick<Contents, 'activeWalletId' | 'idleMinutes'>> & { hasLostRecords?: boolean };

/** The records that the keyring keeps for itself. */
export interface OwnRecords {
  labels?: Labels;
  preferences?: Preferences;
}

export const OWN_RECORDS = ['labels', 'preferences'] satisfies (keyof OwnRecords)[];

export function splitWallets(all: StoredWallet[]): { wallets: WalletKeys[]; labels: Labels } {
  return {
    wallets: all.map(({ id, phrase, accounts, secrets }) => ({ id, phrase, accounts, secrets })),
    labels: Object.fromEntries(all.map(({ id, name, isBackedUp, selected }) => [id, { name, isBackedUp, selected }])),
  };
}

export function splitVault({ wallets: all, records, ...preferences }: WholeVault): { keys: Keys; records: Records } {
  const { wallets, labels } = splitWallets(all);
  return { keys: { wallets, removedIds: [], formerKeys: [] }, records: { ...records, labels, preferences } };
}

/** The keys alone are enough: a label that is lost gets a default. */
export function joinWallets(wallets: WalletKeys[], labels: Labels = {}): StoredWallet[] {
  return wallets.map((wallet, index) => {
    const { name = `Wallet ${index + 1}`, isBackedUp = false, selected = {} } = labels[wallet.id] ?? {};
    return { ...wallet, name, isBackedUp, selected: selectionIn(wallet, selected) };
  });
}

function selectionIn({ accounts }: WalletKeys, chosen: Wallet['selected']): Wallet['selected'] {
  const selected: Wallet['selected'] = {};
  for (const { id, chain } of accounts) if (!selected[chain] || id === chosen[chain]) selected[chain] = id;
  return selected;
}

export function joinContents(wallets: StoredWallet[], preferences: Preferences = {}): Contents {
  const active = wallets.find(({ id }) => id === preferences.activeWalletId) ?? wallets[0];
  return { wallets, activeWalletId: active?.id ?? '', idleMinutes: preferences.idleMinutes ?? DEFAULT_IDLE_MINUTES };
}

export function idsIn(wallets: WalletKeys[]): string[] {
  return wallets.flatMap(({ id, accounts }) => [id, ...accounts.map((account) => account.id)]);
}

/** Gives `wallet` the accounts that only `other` has, and the keys of those that it only watched. Returns their ids. */
export function addAccounts(wallet: WalletKeys, { accounts, secrets }: WalletKeys): string[] {
  const isNews = (id: string): boolean =>
    secrets[id] ? !wallet.secrets[id] : !wallet.accounts.some((account) => account.id === id);
  const added = accounts.filter(({ id }) => isNews(id));
  for (const account of added) {
    const secret = secrets[account.id];
    wallet.accounts = [...wallet.accounts.filter(({ id }) => id !== account.id), account];
    if (secret) wallet.secrets[account.id] = secret;
  }
  return added.map(({ id }) => id);
}

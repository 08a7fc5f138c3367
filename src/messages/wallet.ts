import * as v from 'valibot';
import { Name, takes } from './call.ts';
import type { DidAccount } from './identity.ts';
import { IDLE_MINUTES } from './limits.ts';
import type { CurrentNetworks } from './networks.ts';
import type { TonAccount } from './ton.ts';
import type { UledgerAccount } from './uledger.ts';

export type ClosedStatus = 'empty' | 'locked' | 'damaged' | 'newer';
export type VaultStatus = ClosedStatus | 'unlocked';

/** The public half of an account. This is a stored format. */
export interface AccountBase {
  id: string;
  /** Only what comes from the phrase is restored by it. */
  source: 'phrase' | 'imported' | 'watched';
}

export type Account = TonAccount | UledgerAccount | DidAccount;

/** One recovery phrase, the accounts it gives, and any imported beside them. */
export interface Wallet {
  id: string;
  name: string;
  isBackedUp: boolean;
  accounts: Account[];
  /** The account in use on each chain. There is always one for TON and one for ULedger. */
  selected: Partial<Record<Account['chain'], string>>;
}

/** What the home screen shows. */
export interface Home {
  wallet: Wallet;
  ton: TonAccount;
  uledger: UledgerAccount;
  networks: CurrentNetworks;
  /** How many sends have no outcome yet. */
  sending: number;
  /** The wallet's newest send. A quick one can start and end between two looks at `sending`. */
  lastSendId?: string;
  /** How many requests from sites wait for an answer. */
  waiting: number;
  trouble?: Trouble;
}

/**
 * What is wrong with the browser's storage. With `noDatabase` nothing outside the vault can be read: the networks
 * given are only the defaults, and no node is asked.
 */
export type Trouble = 'noDatabase' | 'oneCopy' | 'lostRecords';

/** What restoring a backup did. */
export interface Restored {
  /** Absent if the backup became the vault. `entries` counts all but keys: contacts, credentials, sites and so on. */
  added?: { wallets: string[]; accounts: number; entries: number };
  /** Why sites and networks were not restored. */
  leftOut?: 'notInFile' | 'notStored';
}

/** It is empty while the wallet is locked. */
export interface PendingSend {
  title?: string;
  summary?: string;
}

export type WalletState = { status: ClosedStatus; trouble?: 'oneCopy' } | { status: 'unlocked'; home: Home };

/** Which checksums a phrase passes. */
export interface PhraseCheck {
  isBip39: boolean;
  isTon: boolean;
  /** It carries TON's mark of a password, and none was given. */
  seemsToNeedPassword: boolean;
}

const password = v.pipe(v.string(), v.maxLength(1024));
const phrase = v.pipe(v.string(), v.maxLength(4096));
const passphrase = v.optional(password, '');
const walletId = v.string();

export const walletCalls = {
  'wallet.state': takes().gives<WalletState>(),
  /** The first wallet needs the password that will lock the vault; later ones need it unlocked. */
  'wallet.create': takes({ password: v.optional(password) }).gives<{ walletId: string; words: string[] }>(),
  'wallet.checkPhrase': takes({ phrase, passphrase }).gives<PhraseCheck>(),
  'wallet.import': takes({
    password: v.optional(password),
    phrase,
    passphrase,
    ignoreChecksum: v.optional(v.boolean(), false),
  }).gives<{ walletId: string }>(),
  'wallet.unlock': takes({ password }).gives(),
  'wallet.lock': takes().gives(),
  'wallet.postponeLock': takes().gives(),
  'wallet.idleMinutes': takes().gives<number>(),
  'wallet.setIdleMinutes': takes({ minutes: v.picklist(IDLE_MINUTES) }).gives(),
  'wallet.changePassword': takes({ password, newPassword: password }).gives(),
  'wallet.revealPhrase': takes({ walletId, password }).gives<{ words: string[]; passphrase: string }>(),
  'wallet.confirmBackup': takes({ walletId }).gives(),
  'wallet.list': takes().gives<{ wallets: Wallet[]; activeWalletId: string }>(),
  'wallet.switch': takes({ walletId }).gives(),
  'wallet.rename': takes({ walletId, name: Name }).gives(),
  'wallet.remove': takes({ walletId, password }).gives(),
  'wallet.selectAccount': takes({ accountId: v.string() }).gives(),
  'wallet.removeAccount': takes({ accountId: v.string() }).gives(),
  'wallet.exportBackup': takes({ password }).gives<string>(),
  'wallet.restoreBackup': takes({ text: v.string(), password }).gives<Restored>(),
  'wallet.exportStoredCopies': takes().gives<string>(),
  'wallet.dismissLoss': takes().gives(),
  'wallet.pendingSends': takes({ walletId: v.optional(walletId) }).gives<PendingSend[]>(),
  'wallet.reset': takes().gives(),
};

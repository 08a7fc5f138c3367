import * as v from 'valibot';
import type { WalletVersion } from '../ton/contracts.ts';
import type { TonDerivation } from '../ton/phrase.ts';
import type { HistoryCursor } from '../ton/toncenter/history.ts';
import { Name, takes } from './call.ts';
import type { Asset, Entry, Row } from './outcomes.ts';
import type { AccountBase } from './wallet.ts';

interface KeyedTonAccount extends AccountBase {
  chain: 'ton';
  source: 'phrase';
  /** Hex. */
  publicKey: string;
  version: WalletVersion;
  derivation: TonDerivation;
}

interface WatchedTonAccount extends AccountBase {
  chain: 'ton';
  source: 'watched';
  /** Raw. */
  address: string;
  name: string;
}

/** This is a stored format. */
export type TonAccount = KeyedTonAccount | WatchedTonAccount;

/** The account and network that a screen is about. Every call names them, so that a switch elsewhere changes nothing. */
export interface TonScope {
  accountId: string;
  networkId: string;
}

/** An account that can sign, on one network. All of it is public, so a site's grant can hold it while locked. */
export interface TonSender extends TonScope, Pick<KeyedTonAccount, 'publicKey' | 'version'> {
  walletId: string;
}

/** An account that a phrase gives, whether or not it is in the wallet. */
export interface TonCandidate extends Pick<KeyedTonAccount, 'derivation' | 'version'> {
  label: string;
  address: string;
  isAdded: boolean;
}

export interface TonFunds {
  /** In nano. */
  balance: string;
  hasTokens: boolean;
  isDeployed: boolean;
}

/** A jetton or an NFT that an account holds. */
export interface TonToken {
  /** Its id is what `ton.send` takes as `asset`. */
  asset: Asset;
  /** In base units. */
  balance: string;
  /** An NFT's. */
  collection?: string;
  rows: Row[];
}

/** What the send form can fill in, given its recipient. */
export interface TonDraft {
  address: string;
  contactName?: string;
  /** A link's own, or else the one last sent to this address. */
  comment?: string;
  /** Only a link has these. `amount` is in whole tokens, so it is absent while their decimals are unknown. */
  link?: { asset: string; amount?: string };
}

const id = v.string();
const scope = { accountId: id, networkId: id };
const typed = v.pipe(v.string(), v.maxLength(100_000, 'has at most 100,000 characters'));
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const cursor = v.optional(v.object({ endLt: v.string(), offset: count }));

const Choice = v.object({
  version: v.picklist(['v5r1', 'v4r2', 'v3r2']),
  derivation: v.variant('scheme', [
    v.object({ scheme: v.literal('ton') }),
    v.object({ scheme: v.literal('bip39'), path: v.string() }),
  ]),
});

export const tonCalls = {
  /** Asks no node. `lastBalance` is what one last said since the browser started. */
  'ton.account': takes(scope).gives<{ address: string; raw: string; lastBalance?: string }>(),
  /** In nano. */
  'ton.balance': takes(scope).gives<string>(),
  /** Asks no node. The last reply's clock less the computer's, in milliseconds, or 0 if none is known. */
  'ton.clockOffset': takes({ networkId: id }).gives<number>(),
  'ton.faucet': takes(scope).gives(),
  'ton.jettons': takes(scope).gives<TonToken[]>(),
  'ton.nfts': takes({ ...scope, cursor: v.optional(count) }).gives<{ items: TonToken[]; next?: number }>(),

  'ton.draft': takes({ ...scope, to: typed }).gives<TonDraft>(),
  /** Gives the id of the request to review. `asset` is empty for the coin. A link supplies what is left out. */
  'ton.send': takes({
    ...scope,
    to: typed,
    asset: v.optional(v.string()),
    amount: v.optional(typed),
    isSendAll: v.optional(v.boolean(), false),
    comment: v.optional(typed),
  }).gives<string>(),

  /** Contacts, then the addresses that the user has typed and paid. Never anyone who only sent something. */
  'ton.addressBook': takes({ networkId: id }).gives<{ address: string; name?: string }[]>(),
  'ton.saveContact': takes({ networkId: id, name: Name, address: typed }).gives(),
  'ton.removeContact': takes({ networkId: id, address: typed }).gives(),

  /** The account's transfer in flight, or one that has just ended: the index lists it a little later. */
  'ton.latest': takes(scope).gives<{ entry?: Entry }>(),
  'ton.history': takes({ ...scope, cursor }).gives<{ items: Entry[]; next?: HistoryCursor }>(),
  /** With its symbol, if this account paid it. */
  'ton.fee': takes({ ...scope, traceId: v.string() }).gives<{ fee?: string }>(),
  /** One part of the file. The first has the header. */
  'ton.historyCsv': takes({ ...scope, cursor }).gives<{ text: string; count: number; next?: HistoryCursor }>(),

  'ton.accounts': takes({ walletId: id, networkId: id }).gives<{ account: TonAccount; address: string }[]>(),
  /** Asks no node. Each page holds further account numbers. */
  'ton.candidates': takes({ walletId: id, networkId: id, page: count }).gives<TonCandidate[]>(),
  /** By address, as given. */
  'ton.funds': takes({ networkId: id, addresses: v.array(v.string()) }).gives<Record<string, TonFunds>>(),
  /** The first becomes the account in use. */
  'ton.addAccounts': takes({ walletId: id, choices: v.array(Choice) }).gives(),
  'ton.watch': takes({ walletId: id, networkId: id, name: Name, address: typed }).gives(),
};

declare module './ui.ts' {
  interface UiCalls extends Readonly<typeof tonCalls> {}
}

import * as v from 'valibot';
import { takes } from './call.ts';
import type { GrantBase } from './sites.ts';
import type { TonSender } from './ton.ts';
import { LISTED_KEYS, type ListedKey } from './ton-connect-page.ts';

/** Holds all that a connection tells the site, so that it restores while the wallet is locked. */
export interface TonGrant extends GrantBase, TonSender {
  accountId: string;
  isTestnet: boolean;
}

/** The ways in which the user lets Tessera get past sites that know only other wallets. All start off. */
export interface Compatibility {
  /** The listed wallet whose place Tessera takes in TON dApps. */
  listedKey?: ListedKey;
  /** Whether DID Connect requests carry the version token of ArcBlock's own wallet. */
  sendsArcBlockVersion: boolean;
}

export const tonConnectCalls = {
  'compatibility.read': takes().gives<Compatibility>(),
  /** Without a key, it is turned off. */
  'compatibility.setListedKey': takes({ key: v.optional(v.picklist(LISTED_KEYS)) }).gives(),
  'compatibility.setArcBlockVersion': takes({ isSent: v.boolean() }).gives(),
};

import * as v from 'valibot';
import { takes } from './call.ts';
import { LISTED_KEYS, type ListedKey } from './listed-keys.ts';
import type { GrantBase } from './sites.ts';
import type { TonSender } from './ton.ts';

/** Holds all that a connection tells the site, so that it restores while the wallet is locked. */
export interface TonGrant extends GrantBase, TonSender {
  accountId: string;
  isTestnet: boolean;
}

export const tonConnectCalls = {
  /** The listed wallet whose place Tessera takes in TON dApps. It starts with none. */
  'tonConnect.listedKey': takes().gives<{ key?: ListedKey }>(),
  /** Without a key, it is turned off. */
  'tonConnect.setListedKey': takes({ key: v.optional(v.picklist(LISTED_KEYS)) }).gives(),
};

declare module './ui.ts' {
  interface UiCalls extends Readonly<typeof tonConnectCalls> {}
}

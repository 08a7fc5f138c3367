import type { GrantBase } from './sites.ts';
import type { AccountBase } from './wallet.ts';

export interface DidAccount extends AccountBase {
  chain: 'did';
  address: string;
}

export interface DidGrant extends GrantBase {
  /** What `did_connect` answered. */
  connection: { did: string; address: string; publicKey: string; type: unknown };
}

export const identityCalls = {};

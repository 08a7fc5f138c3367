import type { KeyType } from '../uledger/key-types.ts';
import type { GrantBase } from './sites.ts';
import type { AccountBase } from './wallet.ts';

export interface UledgerAccount extends AccountBase {
  chain: 'uledger';
  keyType: KeyType;
  /** Upper-case hex. */
  publicKey: string;
  address: string;
}

export interface UledgerGrant extends GrantBase {
  /** What `uledger_connect` answered. */
  connection: { address: string; publicKey: string; keyType: KeyType; blockchainId: string };
}

export const uledgerCalls = {};

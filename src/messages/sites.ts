import * as v from 'valibot';
import { takes } from './call.ts';
import type { DidGrant } from './identity.ts';
import type { TonGrant } from './ton-connect.ts';
import type { UledgerGrant } from './uledger.ts';

/** An account that the user let one origin see and ask signatures of. This is a stored format. */
export interface GrantBase {
  walletId: string;
  /** Absent for a key that is derived for the site alone. */
  accountId?: string;
  /** What the list of connected sites shows. */
  address: string;
}

export interface Grants {
  did: DidGrant;
  uledger: UledgerGrant;
  ton: TonGrant;
}

export type GrantName = keyof Grants;

export interface Site {
  origin: string;
  connectedAt: number;
  grants: Partial<Grants>;
  isBlocked?: boolean;
}

const origin = v.string();

export const siteCalls = {
  'sites.list': takes().gives<Site[]>(),
  /** Also lifts a block. */
  'sites.revoke': takes({ origin }).gives(),
  'sites.block': takes({ origin }).gives(),
};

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

export const PRIVATE = 'private';

/** A site where it is open. What a site is given in one space, it does not have in another. */
export interface Place {
  origin: string;
  /** `PRIVATE`, or the id of a Firefox container. Absent in an ordinary window. */
  space?: string;
}

export interface Site extends Place {
  connectedAt: number;
  grants: Partial<Grants>;
  isBlocked?: boolean;
}

export const placeOf = ({ origin, space }: Place): Place => (space ? { origin, space } : { origin });

/** No record of such a visit may reach the disk. */
export const isPrivate = (place: Place | undefined): boolean => place?.space === PRIVATE;

export const originToKeep = (place: Place | undefined): string | undefined =>
  isPrivate(place) ? undefined : place?.origin;

export function isSamePlace(one: Place | undefined, other: Place): boolean {
  return one?.origin === other.origin && one.space === other.space;
}

const place = { origin: v.string(), space: v.optional(v.string()) };

export const siteCalls = {
  'sites.list': takes().gives<Site[]>(),
  /** Also lifts a block. */
  'sites.revoke': takes(place).gives(),
  'sites.block': takes(place).gives(),
};

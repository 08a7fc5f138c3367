import type { Entry, Outcome } from '../../../messages/outcomes.ts';

/**
 * A transaction that the user approved. It holds nothing that the chain would not publish. This is a stored format, in
 * which the outcome's party and changes, the payments and the transaction's id may be absent.
 */
export interface Activity
  extends Omit<Outcome, 'verb'>,
    Pick<Entry, 'status' | 'summary' | 'origin' | 'networkName' | 'rows' | 'transactionId' | 'explorerUrl'> {
  /** The id of the request that signed it. */
  id: string;
  walletId: string;
  accountId: string;
  chain: 'ton' | 'uledger';
  networkId: string;
  createdAt: number;
  title: string;
  /** The status as a sentence. */
  note: string;
  /** What the site that asked is told, once that is known. */
  reply?: unknown;
  /** A fingerprint of each payment in it, by which an equal one is known. */
  payments?: string[];
  /** It counts as failed, yet some or all of it may have been carried out. */
  isInDoubt?: boolean;
  /** The user has seen that it was not sent. */
  isSeen?: boolean;
}

/** What a request says of its own entry. */
export type NewActivity = Omit<Activity, 'id' | 'origin' | 'createdAt' | 'status' | 'note'>;

/** A signed transaction that has no outcome yet. This is a stored format. */
export interface Delivery<Job = unknown> {
  /** The id of its activity entry. */
  id: string;
  chain: Activity['chain'];
  /** Two deliveries never share a lane: it is how an account keeps to one message in flight. */
  lane?: string;
  /** The signed bytes, the network, and whatever else the chain's courier must remember. */
  job: Job;
}

import type { Entry, Outcome } from '../../../messages/outcomes.ts';

/**
 * A transaction that this wallet sent. It holds nothing that the chain does not publish. This is a stored format, in
 * which the outcome's party and changes and the transaction's id may be absent.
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
}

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

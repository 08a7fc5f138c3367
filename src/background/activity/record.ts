import type { Entry, Outcome } from '../../messages/outcomes.ts';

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

export function toEntry(activity: Activity): Entry {
  const { title, createdAt, id, party, changes, status, note, summary, origin, networkName, rows } = activity;
  const { transactionId, explorerUrl } = activity;
  const outcome = { verb: title, party, changes };
  return {
    ...outcome,
    id,
    time: createdAt,
    status,
    note,
    summary,
    origin,
    networkName,
    rows,
    transactionId,
    explorerUrl,
  };
}

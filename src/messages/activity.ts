import * as v from 'valibot';
import type { Row } from './approvals.ts';
import { takes } from './call.ts';

/** A transaction that this wallet sent. It holds nothing that the chain does not publish. This is a stored format. */
export interface Activity {
  /** The id of the request that signed it. */
  id: string;
  walletId: string;
  accountId: string;
  chain: 'ton' | 'uledger';
  networkId: string;
  networkName: string;
  origin?: string;
  createdAt: number;
  title: string;
  /** A few words under the title, such as the recipient. */
  summary: string;
  rows: Row[];
  /** `submitted` is final too: the node took it and offers no way to learn more. */
  status: 'pending' | 'confirmed' | 'submitted' | 'failed';
  /** The status as a sentence. */
  note: string;
  explorerUrl?: string;
  /** What the site that asked is told, once that is known. */
  reply?: unknown;
}

export const activityCalls = {
  /** The active wallet's newest entries. */
  'activity.list': takes({ count: v.pipe(v.number(), v.integer(), v.minValue(1)) }).gives<Activity[]>(),
  'activity.get': takes({ id: v.string() }).gives<Activity>(),
};

import type { Activity } from '../storage/activity.ts';

/** What one step of a courier found out. Any `status` but `pending` ends the delivery. */
export interface Step<Job>
  extends Partial<
    Pick<Activity, 'status' | 'note' | 'changes' | 'transactionId' | 'explorerUrl' | 'reply' | 'isInDoubt'>
  > {
  job?: Job;
  /** Added to the entry's rows. */
  addedRows?: Activity['rows'];
  /** Milliseconds until the next step. */
  wait?: number;
}

/**
 * Takes a delivery one step on: sends its bytes, or asks what became of them. It has no key, so it cannot sign twice.
 * The worker can stop at any point, so every step must be safe to repeat. After an error it is called again.
 */
export type Courier<Job, Next = Job> = (job: Job) => Promise<Step<Next>>;

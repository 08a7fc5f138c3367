import type { Row } from '../../messages/outcomes.ts';
import type { Known } from '../../messages/uledger.ts';
import { advance, type Delivery } from '../../uledger/delivery.ts';
import type { NodeAnswer } from '../../uledger/node.ts';
import { type Outcome, readAnswer } from '../../uledger/outcomes.ts';
import { findActivity } from '../core/activity/entries.ts';
import type { Courier, Step } from '../core/features/courier.ts';
import { remember, type Scope } from './known.ts';
import { findMoved } from './moving.ts';
import { noteRegistered } from './standing.ts';

/** A token, contract or address to remember. One that the transaction itself makes takes the transaction's id. */
export type Mention = Pick<Known, 'kind' | 'isOwn' | 'token'> & { id?: string };

/** This is a stored format. */
export interface Job {
  /** The id of its activity entry. */
  id: string;
  delivery: Delivery;
  /** Patience is counted in steps, which neither a wrong clock nor a night with the browser closed can use up. */
  steps: number;
  /** The activity that must end before this is sent. */
  after?: string;
  scope: Scope;
  /** The address, if this is a registration. */
  registers?: string;
  mentions: Mention[];
  isForSite: boolean;
  /** A node that is no longer asked may hold a copy, so no other's rejection is the last word. */
  hasLeftCopy?: boolean;
}

/** About a minute of asking every second, and then an hour of asking every 15. */
const QUICK_STEPS = 60;
const MAX_STEPS = 300;
/** For a node that does not say when a registration is in a block. */
const BLOCK_GUESS = 3000;

const ABANDONED: Outcome = {
  state: 'submitted',
  sentence: 'No node gave the outcome within an hour, so Tessera stopped asking. It may still have been carried out.',
};

/** The jobs that no node can have seen. It is never stored: after a restart any job may have been sent. */
export const neverSent = new Set<string>();

export const carryUledger: Courier<Job> = async (job) => {
  if (job.after) return awaitRegistration(job, job.after);
  const moved = await findMoved(job.delivery, job.scope.networkId);
  if (moved) {
    const hasLeftNode = !neverSent.has(job.id) && job.delivery.urls.some((url) => !moved.urls.includes(url));
    return { job: { ...job, delivery: moved, steps: 0, hasLeftCopy: job.hasLeftCopy || hasLeftNode }, wait: 0 };
  }
  const isFirstCopy = neverSent.delete(job.id) || job.delivery.isFirstCopy;
  const { delivery, ...found } = await advance({ ...job.delivery, isFirstCopy });
  const steps = job.steps + 1;
  const outcome = judge(found, steps, job);
  const { state, sentence } = outcome;
  const isSlow = steps > QUICK_STEPS;
  const isTaken = state === 'pending' ? isSlow : state !== 'failed' && !outcome.isInDoubt;
  const reply = job.isForSite && isTaken ? toReply(delivery) : undefined;
  if (state === 'pending') {
    return { job: { ...job, delivery, steps }, note: sentence, reply, wait: isSlow ? 15_000 : steps < 3 ? 250 : 1000 };
  }

  const id = delivery.answer?.transactionId;
  if (job.registers && (outcome.isDuplicate || (state !== 'failed' && id))) {
    await noteRegistered({ ...delivery, networkId: job.scope.networkId }, job.registers);
  }
  if (state === 'failed' || !id) return { status: state, note: sentence, addedRows: describeId(id) };
  for (const mention of job.mentions) await remember({ ...job.scope, id, ...mention });
  return {
    status: state,
    note: sentence,
    reply,
    addedRows: describeId(
      id,
      job.mentions.find(({ isOwn }) => isOwn),
    ),
  };
};

function judge(found: Outcome, steps: number, { hasLeftCopy }: Job): Outcome {
  if (found.state === 'pending') return steps >= MAX_STEPS ? ABANDONED : found;
  if (found.state !== 'failed' || !hasLeftCopy) return found;
  return {
    ...found,
    state: 'submitted',
    isInDoubt: true,
    sentence: `${found.sentence} The node that was set before may still carry it out.`,
  };
}

async function awaitRegistration(job: Job, id: string): Promise<Step<Job>> {
  const status = (await findActivity(id))?.status;
  if (status === 'pending') return { note: 'Waiting for the account to be registered.', wait: 250 };
  return { job: { ...job, after: undefined }, wait: status === 'submitted' ? BLOCK_GUESS : 0 };
}

/** A node calls a resent transaction a rejected duplicate. A site that was told so might pay again. */
function toReply({ answer, dialect }: Delivery): NodeAnswer | undefined {
  const isRepeat = answer && readAnswer(answer, dialect).state === 'failed';
  return isRepeat ? { ...answer, status: 'SUBMITTED', output: 'TO_BE_PROCESSED' } : answer;
}

function describeId(id: string | undefined, made?: Mention): Row[] {
  return id
    ? [{ label: made ? `Transaction, and address of the ${made.kind}` : 'Transaction', value: id, style: 'code' }]
    : [];
}

// The requests under way. They are kept in storage.session, since the worker can stop while the user reads.

import browser from 'webextension-polyfill';
import { type Failure, WalletError } from '../../common/errors.ts';
import type { Waiting } from '../../messages/approvals.ts';
import { announceChange } from '../../messages/changes.ts';
import { placeOf } from '../../messages/sites.ts';
import type { Answer } from '../../messages/ui.ts';
import { announceSigning, type Caller, isSameCaller, LATER, portOf, reply } from './callers.ts';
import type { Frozen } from './features/kind.ts';
import { bytesOf, fitAnswers, type KeptAnswer, toKeptAnswer } from './kept-answers.ts';
import { sessionValue } from './storage/session.ts';

export const EXPIRY_ALARM = 'expiry';

export interface Pending extends Frozen {
  kind: string;
  expiresAt: number;
  /** Content past its own deadline is invalid, as it would be on arrival. A request left unanswered is rejected. */
  expiresAs: 'invalid' | 'rejected';
  revision: number;
  /** The JSON of the site's grant when it asked. */
  grant?: string;
  /** Only what has been `shown` can be approved, and only once. */
  stage: 'new' | 'shown' | 'signing';
}

interface Queue {
  requests: Pending[];
  answered: KeptAnswer[];
}

export interface Signing {
  controller: AbortController;
  progress?: number;
  /** The outbox has been asked to store it, so an error no longer shows that nothing was sent. */
  mayBePosted?: boolean;
}

/** For requests and kept answers together. storage.session holds 10 MB, and the master key must always find room. */
export const MAX_STORED_BYTES = 7_000_000;

const queue = sessionValue<Queue>('approvals', { requests: [], answered: [] });

/** The signings that run in this worker, by request id. */
export const signings = new Map<string, Signing>();

export async function listRequests(): Promise<Pending[]> {
  return (await queue.read()).requests;
}

/** What the approval window has to show, oldest first. */
export async function listWaiting(): Promise<Waiting[]> {
  return (await listRequests()).flatMap(({ id, caller, stage }) =>
    caller && stage !== 'signing' ? [{ id, ...placeOf(caller) }] : [],
  );
}

/** Answers give way to requests. */
function fit(requests: Pending[], answered: KeptAnswer[]): Queue {
  return { requests, answered: fitAnswers(answered, MAX_STORED_BYTES - bytesOf(requests)) };
}

async function showQueue(): Promise<void> {
  const [{ length }, requests] = await Promise.all([listWaiting(), listRequests()]);
  await browser.action.setBadgeText({ text: length ? String(length) : '' });
  const when = Math.min(...requests.filter(({ stage }) => stage !== 'signing').map(({ expiresAt }) => expiresAt));
  await (when === Infinity ? browser.alarms.clear(EXPIRY_ALARM) : browser.alarms.create(EXPIRY_ALARM, { when }));
  announceChange();
}

export async function updateRequests(change: (requests: Pending[]) => Pending[]): Promise<void> {
  await queue
    .update(({ requests, answered }) => fit(change(requests), answered))
    .catch((error) => {
      if (error instanceof WalletError) throw error;
      // The store is fuller than the budget allows for.
      return queue.update(({ requests }) => ({ requests: change(requests), answered: [] }));
    });
  await showQueue();
}

export function requireOpen(requests: Pending[], id: string): Pending {
  const request = requests.find((each) => each.id === id && each.stage !== 'signing');
  if (!request) throw new WalletError('failed', 'This request has been answered or withdrawn, or it has expired.');
  return request;
}

/** Replaces a request that is still open. Two callers cannot both take it: the second finds it changed. */
export async function editRequest(id: string, edit: (request: Pending) => Partial<Pending>): Promise<Pending> {
  let edited: Pending | undefined;
  await updateRequests((requests) => {
    const request = requireOpen(requests, id);
    edited = { ...request, ...edit(request) };
    return requests.with(requests.indexOf(request), edited);
  });
  return edited as Pending;
}

/** Ends the requests that match, answers their pages even if nothing can be stored, and returns them. */
export async function settle(matches: (request: Pending) => boolean, outcome: Answer): Promise<Pending[]> {
  let ended: Pending[] = [];
  if (!(await listRequests()).some(matches)) return ended;
  await queue.updateRegardless(({ requests, answered }) => {
    ended = requests.filter(matches);
    const added = ended.flatMap(({ caller }) => (caller ? toKeptAnswer(caller, outcome) : []));
    return fit(
      requests.filter((request) => !ended.includes(request)),
      [...added, ...answered],
    );
  });
  for (const { caller } of ended) if (caller) reply(caller, { outcome });
  await showQueue();
  return ended;
}

/** Ends a call that never joined the queue. A page that has been left meanwhile may come back for the answer. */
export async function answerCall(caller: Caller, outcome: Answer): Promise<void> {
  if (!portOf(caller)) {
    await queue.updateRegardless(({ requests, answered }) =>
      fit(requests, [toKeptAnswer(caller, outcome), ...answered]),
    );
  }
  reply(caller, { outcome });
}

/** Refuses the requests that match. One that is being signed is told to stop, and gives its own true answer. */
export async function cancelRequests(
  matches: (request: Pending) => boolean,
  message: string,
  kind: Failure['kind'] = 'rejected',
): Promise<Pending[]> {
  const ended = await settle((request) => request.stage !== 'signing' && matches(request), {
    failure: { kind, message },
  });
  for (const request of (await listRequests()).filter(matches)) {
    signings.get(request.id)?.controller.abort(new WalletError(kind, message));
  }
  return ended;
}

export async function expireRequests(): Promise<void> {
  const isExpired = ({ stage, expiresAt }: Pending): boolean => stage !== 'signing' && expiresAt <= Date.now();
  for (const { id, expiresAs } of (await listRequests()).filter(isExpired)) {
    await cancelRequests(
      (each) => each.id === id && isExpired(each),
      'The request expired before it was approved.',
      expiresAs,
    );
  }
}

/** For a relay that lost its port. The call is never run again: it is still here, was answered, or is lost. */
export async function resumeCall(caller: Caller): Promise<typeof LATER> {
  const { requests, answered } = await queue.read();
  const request = requests.find((each) => isSameCaller(each.caller, caller));
  if (request?.stage === 'signing') announceSigning(caller);
  if (request) return LATER;
  const outcome = answered.find((each) => isSameCaller(each.caller, caller))?.outcome;
  const failure = { kind: 'failed', message: 'Tessera restarted, and has no record of the request.' } as const;
  reply(caller, outcome ? { outcome } : { outcome: { failure }, isLost: true });
  return LATER;
}

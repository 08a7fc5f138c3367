// The requests under way. They are kept in storage.session, since the worker can stop while the user reads.
import browser from 'webextension-polyfill';
import { type Failure, WalletError } from '../../common/errors.ts';
import { MINUTE } from '../../common/time.ts';
import { announceChange } from '../../messages/changes.ts';
import type { Answer } from '../../messages/ui.ts';
import { type Caller, isSameCaller, LATER, reply } from './callers.ts';
import type { Frozen } from './features/kind.ts';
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
  /** Recent answers, for a relay that lost its port just as one was sent. */
  answered: { caller: Caller; outcome: Answer; at: number }[];
}

const MAX_ANSWERED = 25;

const queue = sessionValue<Queue>('approvals', { requests: [], answered: [] });

/** The signings that run in this worker, by request id. */
export const signings = new Map<string, { controller: AbortController; progress?: number }>();

export async function listRequests(): Promise<Pending[]> {
  return (await queue.read()).requests;
}

/** What the approval window has to show, oldest first. */
export async function listWaiting(): Promise<{ id: string; origin: string }[]> {
  return (await listRequests()).flatMap(({ id, caller, stage }) =>
    caller && stage !== 'signing' ? [{ id, origin: caller.origin }] : [],
  );
}

/** Changes the list in one step, and replies to the callers of the requests that `change` returns as answered. */
async function updateQueue(change: (requests: Pending[]) => [Pending[], Pending[]], outcome: Answer): Promise<void> {
  const at = Date.now();
  let callers: Caller[] = [];
  await queue.update(({ requests, answered }) => {
    const [kept, ended] = change(requests);
    callers = ended.flatMap(({ caller }) => caller ?? []);
    const recent = [...answered, ...callers.map((caller) => ({ caller, outcome, at }))];
    return { requests: kept, answered: recent.filter((each) => each.at > at - MINUTE).slice(-MAX_ANSWERED) };
  });
  for (const caller of callers) reply(caller, outcome);

  const [{ length }, requests] = await Promise.all([listWaiting(), listRequests()]);
  await browser.action.setBadgeText({ text: length ? String(length) : '' });
  const when = Math.min(...requests.filter(({ stage }) => stage !== 'signing').map(({ expiresAt }) => expiresAt));
  await (when === Infinity ? browser.alarms.clear(EXPIRY_ALARM) : browser.alarms.create(EXPIRY_ALARM, { when }));
  announceChange();
}

export function updateRequests(change: (requests: Pending[]) => Pending[]): Promise<void> {
  return updateQueue((requests) => [change(requests), []], {});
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

/** Ends the requests that match, answers their pages, and returns them. */
export async function settle(matches: (request: Pending) => boolean, outcome: Answer): Promise<Pending[]> {
  let ended: Pending[] = [];
  if (!(await listRequests()).some(matches)) return ended;
  await updateQueue((requests) => {
    ended = requests.filter(matches);
    return [requests.filter((request) => !ended.includes(request)), ended];
  }, outcome);
  return ended;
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

/** For a relay that lost its port. The call is never run again: it is still here, was answered, or never arrived. */
export async function resumeCall(caller: Caller): Promise<typeof LATER> {
  const { requests, answered } = await queue.read();
  if (requests.some((request) => isSameCaller(request.caller, caller))) return LATER;
  const answer = answered.find((each) => isSameCaller(each.caller, caller));
  if (!answer) throw new WalletError('failed', 'Tessera restarted before it read the request. Please try again.');
  reply(caller, answer.outcome);
  return LATER;
}

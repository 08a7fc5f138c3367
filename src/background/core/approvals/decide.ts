import { hasKind, InputError, toFailure, UnknownOutcome, WalletError } from '../../../common/errors.ts';
import type { Approved } from '../../../messages/approvals.ts';
import { isPrivate } from '../../../messages/sites.ts';
import { awaitReply, findActivity } from '../activity/entries.ts';
import { explainUnsent, forgetUnsent, recordApproval } from '../activity/unsent.ts';
import { announceSigning, isStillThere, PAGE_LEFT } from '../callers.ts';
import type { Done } from '../features/kind.ts';
import { kindOf } from '../features/registry.ts';
import {
  cancelRequests,
  editRequest,
  listRequests,
  type Pending,
  requireOpen,
  type Signing,
  settle,
  signings,
} from '../queue.ts';
import { requireGrant } from '../sites/grants.ts';
import { logSignature } from './log.ts';
import { choicesOf } from './review.ts';

export async function approve(id: string, revision: number): Promise<Approved> {
  const open = requireOpen(await listRequests(), id);
  const unchosen = await orFail(open, async () =>
    (await choicesOf(open)).find(({ isMultiple, picked }) => !isMultiple && picked.length === 0),
  );
  if (unchosen) throw new InputError(`Choose first: ${unchosen.label}`, unchosen.name);
  const { toActivity } = await kindOf(open);
  assertShown(open, revision);
  if (signings.has(id)) throw new WalletError('failed', 'This request has been answered already.');

  const signing: Signing = { controller: new AbortController() };
  signings.set(id, signing);
  let done: Done;
  try {
    if (toActivity) await orFail(open, () => recordApproval(open, toActivity(open.content)));
    // The id is used up, and that is stored, before anything is signed: a second approval finds nothing to approve.
    const request = await editRequest(id, (current) => {
      assertShown(current, revision);
      return { stage: 'signing' };
    });
    done = await execute(request, signing);
  } finally {
    signings.delete(id);
  }

  if (done.signed && !isPrivate(open.caller)) await logSignature({ ...done.signed, origin: open.caller?.origin });
  if (toActivity) void answerFromOutbox(open);
  else await settle((each) => each.id === id, { result: done.result ?? null });
  return { activityId: toActivity && id, nextId: done.nextId, message: done.message };
}

/** The window shows the error and moves on, so the request must not be left waiting. */
async function orFail<Result>({ id }: Pending, task: () => Promise<Result>): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    if (!hasKind(error, 'locked'))
      await settle((each) => each.id === id && each.stage !== 'signing', { failure: toFailure(error) });
    throw error;
  }
}

function assertShown(request: Pending, revision: number): void {
  if (request.stage !== 'shown' || request.revision !== revision) {
    throw new WalletError('failed', 'This request has changed since it was shown. Review it again.');
  }
}

async function execute(request: Pending, signing: Signing): Promise<Done> {
  const { id, caller } = request;
  const { signal } = signing.controller;
  const kind = await kindOf(request);
  try {
    await assertStillValid(request);
    if (caller) announceSigning(caller);
    const reportProgress = (fraction: number): void => {
      signing.progress = fraction;
    };
    return await kind.execute(request, { signal, reportProgress });
  } catch (error) {
    // Once a transaction is in the outbox it will be sent, and to report a failure would invite a second one.
    if (signing.mayBePosted && (await findActivity(id).catch(() => undefined))?.status !== 'unsent') return {};
    const failure = toFailure(error);
    const isCalledOff = signal.aborted && hasKind(signal.reason, 'rejected');
    signings.delete(id);
    await settle((each) => each.id === id, { failure });
    if (kind.toActivity)
      await (isCalledOff ? forgetUnsent(id) : explainUnsent(id, failure.message)).catch(() => undefined);
    throw error;
  }
}

async function assertStillValid(request: Pending): Promise<void> {
  const { caller, expiresAt, expiresAs } = request;
  if (expiresAt <= Date.now()) throw new WalletError(expiresAs, 'The request expired before it was approved.');
  if (!caller) return;
  if (!(await isStillThere(caller))) throw new WalletError('failed', PAGE_LEFT);
  const { grant } = await kindOf(request);
  if (grant && JSON.stringify(await requireGrant(caller, grant)) !== request.grant) {
    throw new WalletError('notConnected', 'The site was connected to another account after it asked.');
  }
}

async function answerFromOutbox({ id, caller }: Pending): Promise<void> {
  try {
    const result = caller && (await awaitReply(id));
    await settle((each) => each.id === id, { result });
  } catch (error) {
    await settle((each) => each.id === id, { failure: toFailure(error) });
  }
}

/** At start-up. Nothing is signed again: a send is answered by its entry, and of anything else nothing is known. */
export async function finishInterrupted(): Promise<void> {
  const interrupted = (await listRequests()).filter(({ stage }) => stage === 'signing');
  await Promise.all(
    interrupted.map(async (request) => {
      if ((await kindOf(request)).toActivity) return answerFromOutbox(request);
      const failure = toFailure(new UnknownOutcome('failed', 'Tessera restarted after the request was approved.'));
      await settle(({ id }) => id === request.id, { failure });
    }),
  );
}

async function rejectWhere(matches: (request: Pending) => boolean): Promise<void> {
  for (const request of await cancelRequests(matches, 'The user rejected the request.')) {
    // A courtesy: the user's no stands whether or not it can be passed on.
    void kindOf(request)
      .then((kind) => kind.decline?.(request))
      .catch(() => undefined);
  }
}

export function reject(id: string): Promise<void> {
  return rejectWhere((request) => request.id === id);
}

/** Rejects what sites are waiting for. What the user has already approved goes on. */
export function rejectAll(): Promise<void> {
  return rejectWhere(({ caller, stage }) => caller !== undefined && stage !== 'signing');
}

import { InputError, toFailure, WalletError } from '../../../common/errors.ts';
import type { Approved } from '../../../messages/approvals.ts';
import { awaitReply, findActivity } from '../activity/entries.ts';
import { isStillThere } from '../callers.ts';
import type { Done } from '../features/kind.ts';
import { kindOf } from '../features/registry.ts';
import { cancelRequests, editRequest, listRequests, type Pending, requireOpen, settle, signings } from '../queue.ts';
import { requireGrant } from '../sites/grants.ts';
import { logSignature } from './log.ts';
import { choicesOf } from './review.ts';

export async function approve(id: string, revision: number): Promise<Approved> {
  await assertChoicesMade(requireOpen(await listRequests(), id));
  const signing: { controller: AbortController; progress?: number } = { controller: new AbortController() };
  // The id is used up, and that is stored, before anything is signed: a second approval finds nothing to approve.
  const request = await editRequest(id, (open) => {
    if (open.stage !== 'shown' || open.revision !== revision) {
      throw new WalletError('failed', 'This request has changed since it was shown. Review it again.');
    }
    signings.set(id, signing);
    return { stage: 'signing' };
  });

  let done: Done;
  try {
    await assertStillValid(request);
    done = await (await kindOf(request)).execute(request, {
      signal: signing.controller.signal,
      reportProgress: (fraction) => {
        signing.progress = fraction;
      },
    });
  } catch (error) {
    // Once a transaction is in the outbox it will be sent, and to report a failure would invite a second one.
    if (!(await findActivity(id))) {
      await settle((each) => each.id === id, { failure: toFailure(error) });
      throw error;
    }
    done = {};
  } finally {
    signings.delete(id);
  }

  if (done.signed) await logSignature({ ...done.signed, origin: request.caller?.origin });
  const activityId = (await findActivity(id))?.id;
  if (activityId) void answerFromOutbox(request);
  else await settle((each) => each.id === id, { result: done.result ?? null });
  return { activityId, nextId: done.nextId, message: done.message };
}

async function assertChoicesMade(request: Pending): Promise<void> {
  const open = (await choicesOf(request)).find(({ isMultiple, picked }) => !isMultiple && picked.length === 0);
  if (open) throw new InputError(`Choose first: ${open.label}`, open.name);
}

async function assertStillValid(request: Pending): Promise<void> {
  const { caller, expiresAt, expiresAs } = request;
  if (expiresAt <= Date.now()) throw new WalletError(expiresAs, 'The request expired before it was approved.');
  if (!caller) return;
  if (!(await isStillThere(caller))) throw new WalletError('rejected', 'The page that asked has been closed.');
  const { grant } = await kindOf(request);
  if (grant && JSON.stringify(await requireGrant(caller.origin, grant)) !== request.grant) {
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

/** At start-up. Nothing is signed again: a request either reached the outbox, which finishes it, or it failed. */
export async function finishInterrupted(): Promise<void> {
  const interrupted = (await listRequests()).filter(({ stage }) => stage === 'signing');
  await Promise.all(
    interrupted.map(async (request) => {
      if (await findActivity(request.id)) return answerFromOutbox(request);
      const message = 'Tessera restarted before it finished this request. Please try again.';
      await settle(({ id }) => id === request.id, { failure: { kind: 'failed', message } });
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

import { InputError, toFailure } from '../../../common/errors.ts';
import type { Approval, Choice, Preview } from '../../../messages/approvals.ts';
import { announceChange } from '../../../messages/changes.ts';
import { kindOf } from '../features/registry.ts';
import { editRequest, expireRequests, listRequests, type Pending, requireOpen } from '../queue.ts';
import { checkSite } from './rules.ts';

/** The requests whose preview a node is keeping waiting. */
export const slowPreviews = new Set<string>();

async function readRequest(id: string): Promise<Pending> {
  await expireRequests();
  return requireOpen(await listRequests(), id);
}

/** The request's choices, each with what the user picked or else its default. */
export async function choicesOf(request: Pending): Promise<Choice[]> {
  const choices = (await (await kindOf(request)).choices?.(request)) ?? [];
  return choices.map((choice) => ({ ...choice, picked: request.picks[choice.name] ?? choice.picked }));
}

export async function showRequest(id: string): Promise<Approval> {
  const request = await readRequest(id);
  const kind = await kindOf(request);
  const choices = await choicesOf(request);
  // Defaults follow the active wallet, so they are frozen here: what is signed must be what was shown.
  const picks = Object.fromEntries(choices.map(({ name, picked }) => [name, picked]));
  const review = await kind.describe({ ...request, picks });
  if (request.stage === 'new' && !review.isRefused) {
    await editRequest(id, ({ revision }) => (revision === request.revision ? { picks, stage: 'shown' } : {}));
  }
  const { caller } = request;
  return {
    id,
    revision: request.revision,
    origin: caller?.origin,
    choices,
    expiresAt: request.expiresAt,
    review: {
      ...review,
      warnings: [
        ...(caller ? checkSite({ ...caller, isConnected: request.grant !== undefined }) : []),
        ...review.warnings,
      ],
    },
    hasPreview: kind.preview !== undefined,
  };
}

/** A preview that fails is a warning: neither a block nor a pass. */
export async function previewRequest(id: string): Promise<Preview> {
  const request = await readRequest(id);
  const onSlow = (): void => {
    slowPreviews.add(id);
    announceChange();
  };
  try {
    return (await (await kindOf(request)).preview?.(request, onSlow)) ?? { rows: [], warnings: [] };
  } catch (error) {
    const text = `Tessera could not check what this will do. ${toFailure(error).message}`;
    return { rows: [], warnings: [{ level: 'caution', text }] };
  } finally {
    slowPreviews.delete(id);
  }
}

export async function choose(id: string, name: string, picked: string[]): Promise<Approval> {
  const choice = (await choicesOf(await readRequest(id))).find((each) => each.name === name);
  const areOffered = picked.every((pick) => choice?.options.some(({ value }) => value === pick));
  if (!choice || !areOffered || !(choice.isMultiple || picked.length === 1)) {
    throw new InputError('That is not one of the options.', name);
  }
  await editRequest(id, ({ picks, revision }) => ({
    picks: { ...picks, [name]: picked },
    revision: revision + 1,
    stage: 'new',
  }));
  return showRequest(id);
}

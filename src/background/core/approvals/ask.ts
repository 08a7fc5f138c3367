// The three ways into the queue. Each has the kind prepare the input, then freezes it under a one-use id.

import { WalletError } from '../../../common/errors.ts';
import { MINUTE } from '../../../common/time.ts';
import { placeOf } from '../../../messages/sites.ts';
import { type Caller, LATER, PAGE_LEFT, portOf } from '../callers.ts';
import type { Frozen, RequestKind } from '../features/kind.ts';
import { bytesOf } from '../kept-answers.ts';
import { expireRequests, listRequests, MAX_STORED_BYTES, type Pending, updateRequests } from '../queue.ts';
import { isBlocked, requireGrant } from '../sites/grants.ts';
import { openApprovalWindow } from './window.ts';

const MAX_PER_SITE = 5;
const MAX_IN_ALL = 25;
const LIFETIME = 10 * MINUTE;

/** These count against the limits too, so that a flood is refused before it costs any work. */
const preparing = new Set<Caller>();

/** For a page's method: return what this returns, and the page is answered once the user has decided. */
export async function askForSite<Input>(
  kind: RequestKind<Input, unknown>,
  input: Input,
  caller: Caller,
): Promise<typeof LATER> {
  await assertNotBlocked(caller);
  const grant = kind.grant && JSON.stringify(await requireGrant(caller, kind.grant));
  await expireRequests();
  reserve(caller, await listRequests());
  try {
    const request = { ...(await freeze(kind, input, caller)), grant };
    // A site chooses how long the preparing takes, and may have been blocked meanwhile.
    await assertNotBlocked(caller);
    if (!portOf(caller)) throw new WalletError('failed', PAGE_LEFT);
    await store((requests) => [...requests, request]);
  } finally {
    preparing.delete(caller);
  }
  await openApprovalWindow();
  return LATER;
}

/** For a form in the popup, which shows the review for the id it gets. The last form left unanswered is dropped. */
export async function askForUser<Input>(kind: RequestKind<Input, unknown>, input: Input): Promise<string> {
  const request = await freeze(kind, input, undefined);
  await store((requests) => [...requests.filter(({ caller, stage }) => caller || stage === 'signing'), request]);
  return request.id;
}

/** For a flow of several steps: from `execute`, return the id as `nextId`. The next step takes over the caller. */
export async function askNext<Input>(kind: RequestKind<Input, unknown>, input: Input, after: Frozen): Promise<string> {
  const request = await freeze(kind, input, after.caller);
  await store((requests) => requests.flatMap((each) => (each.id === after.id ? request : each)));
  return request.id;
}

async function assertNotBlocked(caller: Caller): Promise<void> {
  if (await isBlocked(caller)) throw new WalletError('rejected', 'The user rejected the request.');
}

function reserve(caller: Caller, requests: Pending[]): void {
  // For a moment a request is both stored and still preparing.
  const callers = [...new Set([...preparing, ...requests.flatMap((request) => request.caller ?? [])])];
  if (callers.filter(({ origin }) => origin === caller.origin).length >= MAX_PER_SITE) {
    throw new WalletError('limit', `A site may have at most ${MAX_PER_SITE} requests waiting for approval.`);
  }
  if (callers.length >= MAX_IN_ALL) {
    throw new WalletError('limit', `At most ${MAX_IN_ALL} requests may wait for approval.`);
  }
  preparing.add(caller);
}

async function freeze<Input>(kind: RequestKind<Input, unknown>, input: Input, caller?: Caller): Promise<Pending> {
  const content = await kind.prepare(input, caller && placeOf(caller));
  const ownExpiry = kind.expiresAt?.(content) ?? Infinity;
  const expiresAt = Math.min(Date.now() + LIFETIME, ownExpiry);
  const expiry = { expiresAt, expiresAs: expiresAt === ownExpiry ? 'invalid' : 'rejected' } as const;
  return { id: crypto.randomUUID(), kind: kind.name, content, picks: {}, caller, ...expiry, revision: 0, stage: 'new' };
}

function store(change: (requests: Pending[]) => Pending[]): Promise<void> {
  return updateRequests((requests) => {
    const changed = change(requests);
    if (bytesOf(changed) <= MAX_STORED_BYTES) return changed;
    throw new WalletError('limit', 'The requests that wait for approval are over the limit of 7 MB in all.');
  });
}

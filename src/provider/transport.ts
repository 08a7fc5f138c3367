// The page's end of the line to the relay. Nothing here is trusted: the page can do all of it by itself.
import { keepListening } from '../messages/listen.ts';
import {
  type Ending,
  type PageReply,
  type PageRequest,
  RELOAD,
  ROLL_CALL,
  TO_PAGE,
  TO_WALLET,
} from '../messages/page.ts';
import type { GrantName } from '../messages/sites.ts';
import type { Answer } from '../messages/ui.ts';

interface Call {
  resolve(outcome: Answer): void;
  mayBeSigned?: boolean;
  rollCall?: number;
}

const ROLL_CALL_INTERVAL = 500;

const waiting = new Map<number, Call>();
const revocationListeners: ((revoked: GrantName[]) => void)[] = [];
const returnListeners: (() => void)[] = [];
let listedKeyListener: ((key: string) => void) | undefined;
let lastId = 0;

/** Always resolves: each of the three providers turns a failure into its own kind of error. */
export function send(method: unknown, params?: unknown): Promise<Answer> {
  return new Promise((resolve) => {
    try {
      const request: PageRequest = { channel: TO_WALLET, id: ++lastId, text: JSON.stringify({ method, params }) };
      waiting.set(request.id, { resolve });
      window.postMessage(request, '*');
    } catch (error) {
      // Anything but a TypeError is the engine running out of stack or of string.
      const failure =
        error instanceof TypeError
          ? ({ kind: 'invalid', message: 'params must be JSON, with no bigint and no cycle.' } as const)
          : ({ kind: 'limit', message: 'The request is over the limit of 1 MiB and 32 levels.' } as const);
      resolve({ failure });
    }
  });
}

export function onRevoked(listener: (revoked: GrantName[]) => void): void {
  revocationListeners.push(listener);
}

/** A page that comes back from the back/forward cache has heard nothing meanwhile. */
export function onReturn(listener: () => void): void {
  returnListeners.push(listener);
}

export function onListedKey(listener: (key: string) => void): void {
  listedKeyListener = listener;
}

function end(id: number, { outcome, isLost }: Ending): void {
  const call = waiting.get(id);
  if (!call) return;
  waiting.delete(id);
  clearInterval(call.rollCall);
  const { failure } = outcome;
  if (failure && (failure.isOutcomeUnknown || (isLost && call.mayBeSigned))) {
    // In the words too, which are all that TON Connect's SDK passes on.
    const message = `Outcome unknown: do not retry. ${failure.message}`;
    call.resolve({ failure: { ...failure, message, isOutcomeUnknown: true } });
  } else call.resolve(outcome);
}

/** Firefox ends the relay along with the extension, and tells nobody. The check is synchronous, so slowness cannot fail it. */
function checkRelay(id: number): void {
  const isGone = window.dispatchEvent(new CustomEvent(ROLL_CALL, { detail: id, cancelable: true }));
  if (isGone) end(id, { outcome: { failure: { kind: 'failed', message: RELOAD } }, isLost: true });
}

keepListening({
  message({ source, data }: MessageEvent<PageRequest | PageReply | null>) {
    if (source !== window) return;
    if (data?.channel === TO_WALLET) {
      // Our own request, which a living relay has now heard too.
      const call = waiting.get(data.id);
      if (call) call.rollCall ??= window.setInterval(checkRelay, ROLL_CALL_INTERVAL, data.id);
    }
    if (data?.channel !== TO_PAGE) return;
    if ('revoked' in data) for (const listener of revocationListeners) listener(data.revoked);
    else if ('listedKey' in data) listedKeyListener?.(data.listedKey);
    else if ('signing' in data) Object.assign(waiting.get(data.signing) ?? {}, { mayBeSigned: true });
    else end(data.id, data);
  },

  pageshow({ persisted }: PageTransitionEvent) {
    if (!persisted) return;
    // Word of a signing may have been dropped as the page was left.
    for (const call of waiting.values()) call.mayBeSigned = true;
    for (const listener of returnListeners) listener();
  },
});

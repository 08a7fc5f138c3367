// The page's end of the line to the relay. Nothing here is trusted: the page can do all of it by itself.
import { type PageReply, type PageRequest, TO_PAGE, TO_WALLET } from '../messages/page.ts';
import type { GrantName } from '../messages/sites.ts';
import type { Answer } from '../messages/ui.ts';

const waiting = new Map<number, (outcome: Answer) => void>();
const revocationListeners: ((revoked: GrantName[]) => void)[] = [];
let listedKeyListener: ((key: string) => void) | undefined;
let lastId = 0;

/** Always resolves: each of the three providers turns a failure into its own kind of error. */
export function send(method: unknown, params?: unknown): Promise<Answer> {
  return new Promise((resolve) => {
    try {
      const request: PageRequest = { channel: TO_WALLET, id: ++lastId, text: JSON.stringify({ method, params }) };
      waiting.set(request.id, resolve);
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

export function onListedKey(listener: (key: string) => void): void {
  listedKeyListener = listener;
}

window.addEventListener('message', ({ source, data }: MessageEvent<PageReply | null>) => {
  if (source !== window || data?.channel !== TO_PAGE) return;
  if ('revoked' in data) {
    for (const listener of revocationListeners) listener(data.revoked);
  } else if ('listedKey' in data) {
    listedKeyListener?.(data.listedKey);
  } else {
    waiting.get(data.id)?.(data.outcome);
    waiting.delete(data.id);
  }
});

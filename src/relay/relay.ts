// Carries messages between the page and the worker, and decides nothing. It opens no port until the page asks
// for something, so an ordinary page load never wakes the worker.
import type { Runtime } from 'webextension-polyfill';
import { browser } from '../messages/browser.ts';
import { MAX_REQUEST_BYTES } from '../messages/limits.ts';
import { LISTED_KEY_ITEM } from '../messages/listed-keys.ts';
import { keepListening } from '../messages/listen.ts';
import {
  type PageReply,
  type PageRequest,
  type PortReply,
  type PortRequest,
  RELOAD,
  type Revocation,
  ROLL_CALL,
  TO_PAGE,
  TO_WALLET,
} from '../messages/page.ts';

const RECONNECT_DELAY = 200;

/** The page's ids for the calls in flight, by our own. */
const calls = new Map<string, number>();
let port: Runtime.Port | undefined;
/** After an update Firefox puts a new relay in the page, which knows nothing of the calls before this one. */
let firstId = Infinity;

function toPage(message: PageReply): void {
  // Not our own origin, which a sandboxed page cannot name. The target is this very window.
  window.postMessage(message, '*');
}

function fromWorker({ callId, ...news }: PortReply): void {
  const id = calls.get(callId);
  if (id === undefined) return;
  if ('outcome' in news) calls.delete(callId);
  toPage({ channel: TO_PAGE, ...('outcome' in news ? { id, ...news } : { signing: id }) });
}

/** By id alone: to send a call twice could have it signed twice. */
function askAgain(callIds: string[]): void {
  for (const callId of callIds) if (calls.has(callId)) toWorker({ callId });
}

function connect(): Runtime.Port {
  const opened = browser.runtime.connect();
  opened.onMessage.addListener((message) => fromWorker(message as PortReply));
  opened.onDisconnect.addListener(() => {
    port = undefined;
    // The worker has stopped.
    setTimeout(askAgain, RECONNECT_DELAY, [...calls.keys()]);
  });
  return opened;
}

function toWorker(request: PortRequest): void {
  try {
    port ??= connect();
    port.postMessage(request);
  } catch {
    port = undefined;
    const outcome = { failure: { kind: 'failed', message: RELOAD } } as const;
    for (const callId of calls.keys()) fromWorker({ callId, outcome, isLost: true });
  }
}

keepListening({
  message({ source, data }: MessageEvent<Partial<PageRequest> | null>) {
    if (source !== window || data?.channel !== TO_WALLET || typeof data.id !== 'number') return;
    const callId = crypto.getRandomValues(new Uint32Array(4)).join('-');
    // One character past the limit is enough for the worker to refuse it.
    const text = typeof data.text === 'string' ? data.text.slice(0, MAX_REQUEST_BYTES + 1) : '';
    const send = (): void => toWorker({ callId, text });
    calls.set(callId, data.id);
    if (data.id < firstId) firstId = data.id;
    if ('prerendering' in document && document.prerendering) document.addEventListener('prerenderingchange', send);
    else send();
  },

  [ROLL_CALL](event: CustomEvent<number>) {
    if (event.detail >= firstId) event.preventDefault();
  },

  pagehide({ isTrusted }: Event) {
    if (!isTrusted) return;
    port?.disconnect();
    port = undefined;
  },

  pageshow({ isTrusted, persisted }: PageTransitionEvent) {
    if (isTrusted && persisted) askAgain([...calls.keys()]);
  },
});

browser.runtime.onMessage.addListener((message: unknown) => {
  const { origin, revoked } = message as Revocation;
  if (origin === window.origin) toPage({ channel: TO_PAGE, revoked });
  return undefined;
});

// Compatibility mode. The browser answers this itself, so the worker sleeps on.
void browser.storage.sync.get(LISTED_KEY_ITEM).then(({ [LISTED_KEY_ITEM]: listedKey }) => {
  if (typeof listedKey === 'string') toPage({ channel: TO_PAGE, listedKey });
});

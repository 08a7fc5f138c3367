// Carries messages between the page and the worker, and decides nothing. It opens no port until the page asks
// for something, so an ordinary page load never wakes the worker.
import type { Runtime } from 'webextension-polyfill';
import { browser } from '../messages/browser.ts';
import { MAX_REQUEST_BYTES } from '../messages/limits.ts';
import { LISTED_KEY_ITEM } from '../messages/listed-keys.ts';
import {
  type PageReply,
  type PageRequest,
  type PortReply,
  type PortRequest,
  type Revocation,
  TO_PAGE,
  TO_WALLET,
} from '../messages/page.ts';

const RECONNECT_DELAY = 200;

/** The page's ids for the calls in flight, by our own. */
const calls = new Map<string, number>();
let port: Runtime.Port | undefined;

function toPage(message: PageReply): void {
  // Not our own origin, which a sandboxed page cannot name. The target is this very window.
  window.postMessage(message, '*');
}

function answer({ callId, outcome }: PortReply): void {
  const id = calls.get(callId);
  calls.delete(callId);
  if (id !== undefined) toPage({ channel: TO_PAGE, id, outcome });
}

function failAll(message: string): void {
  for (const callId of calls.keys()) answer({ callId, outcome: { failure: { kind: 'failed', message } } });
}

function connect(): Runtime.Port {
  const opened = browser.runtime.connect();
  opened.onMessage.addListener((message) => answer(message as PortReply));
  opened.onDisconnect.addListener(() => {
    port = undefined;
    // The worker has stopped. Ask again by id alone: to send a call twice could have it signed twice.
    const lost = [...calls.keys()];
    setTimeout(() => {
      for (const callId of lost) if (calls.has(callId)) toWorker({ callId });
    }, RECONNECT_DELAY);
  });
  return opened;
}

function toWorker(request: PortRequest): void {
  try {
    port ??= connect();
    port.postMessage(request);
  } catch {
    port = undefined;
    failAll('Tessera has been updated or turned off. Reload the page.');
  }
}

window.addEventListener('message', ({ source, data }: MessageEvent<Partial<PageRequest> | null>) => {
  if (source !== window || data?.channel !== TO_WALLET || typeof data.id !== 'number') return;
  const callId = crypto.getRandomValues(new Uint32Array(4)).join('-');
  // One character past the limit is enough for the worker to refuse it.
  const text = typeof data.text === 'string' ? data.text.slice(0, MAX_REQUEST_BYTES + 1) : '';
  const send = (): void => toWorker({ callId, text });
  calls.set(callId, data.id);
  if ('prerendering' in document && document.prerendering) document.addEventListener('prerenderingchange', send);
  else send();
});

window.addEventListener('pagehide', ({ isTrusted }) => {
  if (!isTrusted) return;
  port?.disconnect();
  port = undefined;
});

// Only on coming back, since Firefox drops a message that is posted as the page is left.
window.addEventListener('pageshow', ({ isTrusted, persisted }) => {
  if (isTrusted && persisted) failAll('The page was left before Tessera answered.');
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

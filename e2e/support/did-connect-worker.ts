// Drives DID Connect through the worker's own queue in Node, for sites on https, which a browser test cannot serve.
import { onTestFinished, vi } from 'vitest';
import { approve, rejectAll } from '../../src/background/core/approvals/decide.ts';
import { choose, showRequest } from '../../src/background/core/approvals/review.ts';
import { attach } from '../../src/background/core/callers.ts';
import { useFeatures } from '../../src/background/core/features/registry.ts';
import { CORE } from '../../src/background/core/own-calls.ts';
import { listWaiting } from '../../src/background/core/queue.ts';
import { didConnectMethods } from '../../src/background/did-connect/methods.ts';
import { FEATURES } from '../../src/background/features.ts';
import { type AppOptions, startDidConnectApp } from '../devnet/did-connect/app.ts';

useFeatures([CORE, ...FEATURES]);

const realFetch = fetch;
const loopbackOf = new Map<string, string>();

/** The wallet's `fetch`. It reaches the loopback apps under their https names, and nothing else. */
export const network = vi.fn((address: string, init?: RequestInit) => {
  const { origin } = new URL(address);
  const loopback = loopbackOf.get(origin);
  return loopback ? realFetch(address.replace(origin, loopback), init) : Promise.reject(new TypeError('No such host'));
});

// The wallet always passes options, and an app that starts a session for a test passes none.
vi.stubGlobal('fetch', (address, init) => (init ? network(address, init) : realFetch(address)));

/** Lets the wallet reach a loopback server under its own address. */
export function allowHost(url: string): void {
  loopbackOf.set(url, url);
}

export async function startSite({
  origin = `https://app${loopbackOf.size}.example.com`,
  ...options
}: AppOptions & { origin?: string } = {}) {
  const app = await startDidConnectApp({ baseUrl: origin, ...options });
  onTestFinished(app.close);
  loopbackOf.set(origin, app.url);
  let actions = 0;

  /** Starts a session of a named action, or of a new one with these options. */
  function begin(action: string | object) {
    if (typeof action === 'string') return app.begin(action);
    app.attach(`action${++actions}`, action);
    return app.begin(`action${actions}`);
  }

  /** The site's own page passes a new session's link to the wallet. */
  async function ask(action: string | object) {
    const session = await begin(action);
    await open(origin, session.link);
    return session;
  }

  return { ...app, origin, begin, ask };
}

export async function open(origin: string, url: string, space?: string): Promise<void> {
  const caller = { origin, ...(space && { space }), callId: crypto.randomUUID() };
  attach(caller, { postMessage: () => undefined });
  onTestFinished(rejectAll);
  await didConnectMethods.abt_open({ url }, caller);
}

/** The request that the approval window would show, with all its words as `text`. */
export async function look() {
  const [{ id }] = await listWaiting();
  const approval = await showRequest(id);
  return { ...approval, text: JSON.stringify(approval.review).replaceAll('\\"', '"') };
}

/** Picks the options of those labels. */
export async function pick(...labels: string[]): Promise<void> {
  const { id, choices } = await look();
  const { name, options } = choices.find((each) => each.options.some(({ label }) => label === labels[0]));
  await choose(
    id,
    name,
    labels.map((wanted) => options.find(({ label }) => label === wanted).value),
  );
}

export async function accept() {
  const { id, revision } = await look();
  return approve(id, revision);
}

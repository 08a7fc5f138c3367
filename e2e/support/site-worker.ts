// The worker in Node with pages to serve, for what a browser cannot be made to do at the right moment.
import { toNano } from '@ton/core';
import { afterAll, beforeEach, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { API_KEY } from '../devnet/ton/gateway.ts';
import { startTonNode } from '../devnet/ton/node.ts';
import { startUledgerNode } from '../devnet/uledger/node.ts';
import { PASSWORD, PHRASE } from './calls.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('./fake-browser.ts');
  const nothing = async () => ({});
  return {
    default: {
      ...fakeBrowser,
      action: { setBadgeText: nothing },
      runtime: { ...fakeBrowser.runtime, getManifest: () => ({ version: '1.0.0' }) },
      tabs: { sendMessage: nothing },
      windows: { create: vi.fn(nothing) },
    },
  };
});

vi.mock('@noble/hashes/argon2.js', () => import('./quick-argon2.ts'));

export const openedWindows = browser.windows.create;
export const [ton, uledger] = await Promise.all([startTonNode({ indexDelay: 0 }), startUledgerNode()]);
afterAll(() => Promise.all([ton.close(), uledger.close()]));

/** The addresses of further local nodes that a test has started. */
export const otherNodes = new Set<string>();

const realFetch = fetch;
let gate: (() => Promise<void>) | undefined;

// Only the local nodes are reached. A manifest is answered here, and describes the site that its `of` names.
vi.stubGlobal('fetch', async (address, init) => {
  await gate?.();
  const { origin, pathname, searchParams } = new URL(address);
  if ([ton.url, uledger.url, ...otherNodes].includes(origin)) return realFetch(address, init);
  if (pathname !== '/manifest.json') throw new TypeError('No such host');
  return Response.json({ url: searchParams.get('of'), name: 'A site', iconUrl: '' });
});

/** Runs `start` until the worker is waiting for the network, then `meanwhile`, and only then lets the request go. */
export async function whileNetworkWaits(start, meanwhile) {
  let release: () => void;
  let isWaiting = false;
  const released = new Promise<void>((resolve) => (release = resolve));
  gate = () => {
    isWaiting = true;
    return released;
  };
  const started = start();
  started.catch(() => undefined);
  try {
    await vi.waitUntil(() => isWaiting, 30_000);
    await meanwhile();
  } finally {
    gate = undefined;
    release();
  }
  return started;
}

let worker: Awaited<ReturnType<typeof loadWorker>>;

async function loadWorker() {
  const { useFeatures } = await import('../../src/background/core/features/registry.ts');
  const { CORE } = await import('../../src/background/core/own-calls.ts');
  const { FEATURES } = await import('../../src/background/features.ts');
  const { servePage } = await import('../../src/background/core/routers/pages.ts');
  const { answerUi } = await import('../../src/background/core/routers/ui.ts');
  useFeatures([CORE, ...FEATURES]);
  return { servePage, answerUi };
}

/** A new worker has what was stored, and neither the memory nor the ports of the last. */
export async function restartWorker(): Promise<void> {
  vi.resetModules();
  worker = await loadWorker();
}

/** As a screen calls the worker. */
export async function call(name: string, params = {}) {
  const { result, failure } = await worker.answerUi(JSON.parse(JSON.stringify({ name, params })));
  if (failure) throw Object.assign(new Error(failure.message), failure);
  return result;
}

export const show = (id: string) => call('approvals.show', { id });
export const approve = async (id: string) => call('approvals.approve', { id, revision: (await show(id)).revision });

export async function editNetwork(chain: 'ton' | 'uledger', change: object): Promise<void> {
  await call('networks.save', { network: { ...NETWORKS[chain], ...change } });
}

let pageCount = 0;

/** A page's port. `sender` is what the browser says of it: by default the active top frame of a new site. */
export function openPage(sender = {}) {
  const { origin = `https://site${pageCount}.example` } = sender;
  const listeners = { message: [], disconnect: [] };
  const replies = [];
  const tell = (name, message?) => Promise.all(listeners[name].map((listener) => listener(message)));
  worker.servePage({
    sender: { origin, frameId: 0, documentLifecycle: 'active', tab: { id: ++pageCount }, ...sender },
    onMessage: { addListener: (listener) => listeners.message.push(listener) },
    onDisconnect: { addListener: (listener) => listeners.disconnect.push(listener) },
    postMessage: (reply) => replies.push(reply),
  });

  /** Returns once the worker has answered the call or queued it. `id` is its place in the queue, if it has one. */
  async function ask(method: string, params?: unknown, callId = crypto.randomUUID()) {
    const before = (await call('approvals.waiting')).map(({ id }) => id);
    await tell('message', { callId, text: JSON.stringify({ method, params }) });
    const id = (await call('approvals.waiting')).find((each) => !before.includes(each.id))?.id;
    const answer = () =>
      vi.waitUntil(() => replies.find((reply) => reply.callId === callId && reply.outcome)?.outcome, 30_000);
    return { id, answer };
  }

  /** The result of a call that the user approves. */
  async function get(method: string, params?: unknown) {
    const { id, answer } = await ask(method, params);
    await approve(id);
    return (await answer()).result;
  }
  return { origin, replies, ask, get, post: (message) => tell('message', message), close: () => tell('disconnect') };
}

/** The params of `tonConnect_connect`, under a manifest that describes `site`. */
export const tonConnection = (site: string, ...items: object[]) => ({
  protocolVersion: 2,
  request: { manifestUrl: `https://cdn.example/manifest.json?of=${site}`, items: [{ name: 'ton_addr' }, ...items] },
});

/** The params of `tonConnect_send`. */
export const tonPayment = (address: string) => ({
  id: '1',
  method: 'sendTransaction',
  params: [JSON.stringify({ messages: [{ address, amount: '1000000' }] })],
});

/** A page that is connected to the TON account, which has coins. */
export async function openTonPage() {
  const page = openPage();
  const [{ address }] = (await page.get('tonConnect_connect', tonConnection(page.origin))).items;
  await ton.fund(address, toNano(5));
  return { ...page, address };
}

const NETWORKS = {
  ton: { id: 'own-ton', chain: 'ton', name: 'Own TON', urls: [ton.url], isTestnet: true, apiKey: API_KEY },
  uledger: { id: 'own-uledger', chain: 'uledger', name: 'Own ULedger', urls: [uledger.url], dialect: 'merkle' },
};

worker = await loadWorker();
await call('wallet.import', { phrase: PHRASE, password: PASSWORD });

beforeEach(async () => {
  await call('approvals.rejectAll');
  openedWindows.mockClear();
  for (const node of [ton, uledger]) node.setFaults([]);
  for (const network of Object.values(NETWORKS)) {
    await call('networks.save', { network });
    await call('networks.select', { id: network.id });
  }
});

// TON Connect's bridge. It only puts the worker's answers into the protocol's envelopes, and never rejects.
import { toConnectFailure, toRequestFailure } from '../ton/connect/codes.ts';
import { describeDevice, PROTOCOL_VERSION } from '../ton/connect/device.ts';
import { onReturn, onRevoked, send } from './transport.ts';

/** The manifest's, filled in by the build. */
declare const TESSERA_VERSION: string;

type Listener = (event: object) => void;

const MOST_MESSAGES = 255;

const listeners = new Set<Listener>();
let lastEventId = 0;
/** A page that ends the connection itself gets no event for it. The site's other tabs do. */
let hasLeft = false;
/** The account that the page has been told of. */
let told: string | undefined;

const addressIn = (payload: unknown): string => (payload as { items: [{ address: string }] }).items[0].address;

function announceDisconnect(): void {
  told = undefined;
  if (hasLeft) return;
  const event = { event: 'disconnect', id: ++lastEventId, payload: {} };
  for (const listener of listeners) queueMicrotask(() => listener(event));
}

onRevoked((revoked) => revoked.includes('ton') && announceDisconnect());

onReturn(async () => {
  if (!told) return;
  const outcome = await send('tonConnect_restore');
  const isOver = outcome.failure ? outcome.failure.kind === 'notConnected' : addressIn(outcome.result) !== told;
  if (isOver && told) announceDisconnect();
});

async function connect(method: string, params?: unknown): Promise<object> {
  const outcome = await send(method, params);
  const id = ++lastEventId;
  if (outcome.failure) return { event: 'connect_error', id, payload: toConnectFailure(outcome.failure) };
  hasLeft = false;
  told = addressIn(outcome.result);
  return { event: 'connect', id, payload: outcome.result };
}

async function request(message?: { method?: unknown; id?: unknown }): Promise<object> {
  hasLeft ||= message?.method === 'disconnect';
  const id = message?.id;
  const outcome = await send('tonConnect_send', message);
  return outcome.failure ? { id, error: toRequestFailure(outcome.failure) } : { id, result: outcome.result };
}

export const tonconnect = {
  protocolVersion: PROTOCOL_VERSION,
  isWalletBrowser: false,
  deviceInfo: describeDevice(TESSERA_VERSION, MOST_MESSAGES),
  walletInfo: {
    name: 'Tessera',
    app_name: 'tessera',
    image: `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 5 5"><path fill="%233a55d9" d="M1 1h3v1H3v2H2V2H1"/></svg>`,
    about_url: 'about:blank',
    platforms: ['chrome', 'firefox'],
  },
  connect: (protocolVersion: unknown, request: unknown): Promise<object> =>
    connect('tonConnect_connect', { protocolVersion, request }),
  restoreConnection: (): Promise<object> => connect('tonConnect_restore'),
  send: request,
  disconnect: (): Promise<object> => request({ method: 'disconnect', id: '0' }),
  listen(listener: Listener): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

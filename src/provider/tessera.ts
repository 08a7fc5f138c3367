import type { ErrorKind } from '../common/errors.ts';
import { onReturn, onRevoked, send } from './transport.ts';

const CODES: Partial<Record<ErrorKind, number>> = {
  rejected: 4001,
  notConnected: 4100,
  unsupported: 4200,
  invalid: -32602,
  limit: -32005,
};
const ANYTHING_ELSE = -32603;

type Connection = Record<string, { publicKey: string } | undefined>;

const listeners = new Set<() => void>();
/** The accounts that the page has been told of, by the name of their grant. */
let told: Connection = {};

function announceDisconnect(): void {
  told = {};
  // A microtask each, so that a listener that throws does not stop the next.
  for (const listener of listeners) queueMicrotask(listener);
}

onRevoked((revoked) => {
  if (revoked.some((name) => name !== 'ton')) announceDisconnect();
});

/** Asking also makes the tab known to the worker, which can tell only the tabs that have spoken to it. */
async function compareConnection(): Promise<void> {
  const outcome = await send('wallet_getConnection');
  if (outcome.failure) return;
  const now = outcome.result as Connection;
  if (Object.keys(told).some((name) => told[name]?.publicKey !== now[name]?.publicKey)) announceDisconnect();
  told = now;
}

onReturn(() => listeners.size > 0 && compareConnection());

export async function request(call?: { method?: unknown; params?: unknown }): Promise<unknown> {
  const method = call?.method;
  const outcome = await send(method, call?.params);
  if (outcome.failure) {
    const { kind, message, isOutcomeUnknown } = outcome.failure;
    const doubt = isOutcomeUnknown && { data: { outcome: 'unknown' } };
    throw Object.assign(new Error(message), { code: CODES[kind] ?? ANYTHING_ELSE }, doubt);
  }
  const { result } = outcome;
  const [, name] = /^(did|uledger)_(connect|signIn)$/.exec(`${method}`) ?? [];
  if (name) told[name] = { ...(result as { publicKey: string }) };
  if (method === 'wallet_getConnection') told = { ...(result as Connection) };
  return result;
}

export function on(event: string, listener: () => void): void {
  if (event !== 'disconnect' || typeof listener !== 'function') return;
  if (listeners.size === 0) {
    told = {};
    void compareConnection();
  }
  listeners.add(listener);
}

export function off(event: string, listener: () => void): void {
  if (event === 'disconnect') listeners.delete(listener);
}

import type { ErrorKind } from '../common/errors.ts';
import { onRevoked, send } from './transport.ts';

const CODES: Partial<Record<ErrorKind, number>> = {
  rejected: 4001,
  notConnected: 4100,
  unsupported: 4200,
  invalid: -32602,
  limit: -32005,
};
const ANYTHING_ELSE = -32603;

const listeners = new Set<() => void>();

onRevoked((revoked) => {
  // A microtask each, so that a listener that throws does not stop the next.
  if (revoked.some((name) => name !== 'ton')) for (const listener of listeners) queueMicrotask(listener);
});

export async function request(call?: { method?: unknown; params?: unknown }): Promise<unknown> {
  const outcome = await send(call?.method, call?.params);
  if (!outcome.failure) return outcome.result;
  throw Object.assign(new Error(outcome.failure.message), { code: CODES[outcome.failure.kind] ?? ANYTHING_ELSE });
}

export function on(event: string, listener: () => void): void {
  if (event !== 'disconnect' || typeof listener !== 'function') return;
  // The worker can tell only the tabs that have spoken to it.
  if (listeners.size === 0) void send('wallet_getConnection');
  listeners.add(listener);
}

export function off(event: string, listener: () => void): void {
  if (event === 'disconnect') listeners.delete(listener);
}

// What stands before toncenter's API: it checks keys, and holds callers without one to one request a second.
import type { Call, Reply } from '../server.ts';

/** The key of Tessera's built-in local network. */
export const API_KEY = 'local';
export const MAINNET_API_KEY = 'mainnet';

const refusal = (code: number, reason: object): Reply => ({ status: code, body: { ok: false, ...reason, code } });

/** Gives a function that answers a call which may not pass. */
export function openGateway(): (call: Call) => Reply | undefined {
  let lastServedAt = Number.NEGATIVE_INFINITY;
  return ({ headers, url }) => {
    const key = headers['x-api-key'] ?? url.searchParams.get('api_key');
    if (key === API_KEY) return undefined;
    if (key === MAINNET_API_KEY) return refusal(403, { error: 'Network not allowed' });
    if (key) return refusal(401, { error: 'API key does not exist' });
    if (performance.now() - lastServedAt < 1000) return refusal(429, { result: 'Ratelimit exceed' });
    lastServedAt = performance.now();
    return undefined;
  };
}

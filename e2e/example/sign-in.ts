// The server's half of a sign-in. In your own project this import is from 'tessera-wallet'.
import { randomUUID } from 'node:crypto';
import { verifySignIn } from '../../src/dapp/index.ts';
import type { Call, Reply } from '../devnet/server.ts';

/** As long as the wallet keeps a request open. */
const NONCE_LIFETIME = 10 * 60_000;

/** Answers a call. `origin` is the site's own, and an `InputError` becomes a 400 with its message. */
export type Route = (call: Call, origin: string) => Reply | Promise<Reply>;

export function createSignInRoutes(): Record<string, Route> {
  /** By visitor, so that a token signs in only the browser that asked for its nonce. */
  const nonces = new Map<string, string>();

  return {
    'POST /api/nonce'() {
      const [visitor, nonce] = [randomUUID(), randomUUID()];
      nonces.set(visitor, nonce);
      setTimeout(() => nonces.delete(visitor), NONCE_LIFETIME).unref();
      return { headers: { 'set-cookie': `visitor=${visitor}; HttpOnly; SameSite=Strict` }, body: { nonce } };
    },

    'POST /api/sign-in'({ headers, body }, origin) {
      const visitor = headers.cookie?.match(/\bvisitor=([\w-]+)/)?.[1] ?? '';
      const nonce = nonces.get(visitor) ?? '';
      nonces.delete(visitor);
      // A real site would now start a session for this DID.
      return { body: verifySignIn(JSON.parse(body), { origin, nonce }) };
    },
  };
}

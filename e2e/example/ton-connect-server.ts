// The server's half of TON Connect. In your own project the verifier is imported from 'tessera-wallet'.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Address, Cell, loadMessage } from '@ton/core';
import { InputError, verifyTonProof } from '../../src/dapp/index.ts';
import { normalHashOf } from '../devnet/ton/chain.ts';
import { isValidSignedData } from '../support/ton-verifier.ts';
import type { Route } from './sign-in.ts';

const PAYLOAD_LIFETIME = 10 * 60_000;
const ICON = new URL('../../public/icons/128.png', import.meta.url);

export function createTonConnectRoutes(): Record<string, Route> {
  const unused = new Set<string>();

  return {
    'GET /tonconnect-manifest.json': (_, origin) => ({
      body: { url: origin, name: 'Tessera example dApp', iconUrl: `${origin}/icon.png` },
    }),
    'GET /icon.png': () => ({ headers: { 'content-type': 'image/png' }, body: readFileSync(ICON) }),
    'GET /wallets.json': () => ({ body: [] }),

    'POST /api/ton-payload'() {
      const payload = randomUUID();
      unused.add(payload);
      setTimeout(() => unused.delete(payload), PAYLOAD_LIFETIME).unref();
      // The cookie ties the proof to the browser that asked for its payload.
      return { headers: { 'set-cookie': `payload=${payload}; HttpOnly; SameSite=Strict` }, body: { payload } };
    },

    'POST /api/ton-proof'({ headers, body }, origin) {
      const issued = headers.cookie?.match(/\bpayload=([\w-]+)/)?.[1] ?? '';
      const payload = unused.delete(issued) ? issued : '';
      // A real site would now start a session for this address.
      return { body: verifyTonProof(JSON.parse(body), { origin, payload }) };
    },

    'POST /api/ton-data'({ body }, origin) {
      const { account, result } = JSON.parse(body);
      if (!isValidSignedData(account, result, new URL(origin).host)) throw new InputError('The signature is wrong.');
      return { body: {} };
    },

    /** A real site would look this hash up on the chain: a signed message is not yet a payment. */
    'POST /api/ton-message'({ body }) {
      const { account, boc } = JSON.parse(body);
      const message = loadMessage(Cell.fromBase64(boc).beginParse());
      if (message.info.type !== 'external-in' || !message.info.dest.equals(Address.parse(account.address))) {
        throw new InputError('The message is not for the connected account.');
      }
      return { body: { hash: Buffer.from(normalHashOf(message), 'base64').toString('hex') } };
    },
  };
}

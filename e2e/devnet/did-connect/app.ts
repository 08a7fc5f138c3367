// An app on ArcBlock's own DID Connect server. The library checks tokens, challenges and numbers; the answers to
// claims are checked here, with ArcBlock's libraries, as its sample apps do.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { toTypeInfo } from '@arcblock/did';
import { CloudflareKVStorage, WalletAuthenticator, WalletHandlers } from '@arcblock/did-connect-js';
import { signV2 } from '@arcblock/jwt';
import { create, verifyPresentation } from '@arcblock/vc';
import { fromBase58 } from '@ocap/util';
import { fromPublicKey, fromRandom, type WalletObject } from '@ocap/wallet';
import express from 'express';
import { PAGE } from './page.ts';

export interface AppOptions {
  port?: number;
  name?: string;
  key?: WalletObject;
  /** The address that it gives as its own, if not where it listens. */
  baseUrl?: string;
  /** With these, an agent signs for the app, and is certified for these types of claim. */
  agentClaims?: string[];
}

/** The library's own options for an action, and `reply` for what its last step answers. */
export interface Action {
  claims?: object | object[];
  authPrincipal?: boolean | object;
  reply?(userDid: string): object | Promise<object>;
}

export type DidConnectApp = Awaited<ReturnType<typeof startDidConnectApp>>;

export async function startDidConnectApp(options: AppOptions = {}) {
  const { port = 0, name = 'Loopback Club', key = fromRandom({ role: 3 }), agentClaims } = options;
  const app = express();
  const server = app.listen(port, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const { baseUrl = url } = options;

  /** Every request but the page's own. */
  const calls = [];
  /** The answers that passed every check, and the refusals, oldest first. */
  const answers = [];
  const declines = [];

  app.use(express.json(), (request, _, next) => {
    const { method, path, query, headers, body } = request;
    if (!/^\/(favicon.ico)?$|\/(token|status)$/.test(path)) calls.push({ method, path, query, headers, body });
    next();
  });
  app.get('/', (_, response) => response.cookie('visitor', '1').send(PAGE));

  const sessions = new Map();
  const store = { get: (id) => sessions.get(id), put: (id, text) => sessions.set(id, text), delete: () => undefined };
  const handlers = new WalletHandlers({
    tokenStorage: new CloudflareKVStorage(store),
    authenticator: new WalletAuthenticator({
      ...(agentClaims ? await delegate(key, agentClaims) : { wallet: key }),
      baseUrl,
      appInfo: { name, description: 'An app for tests', icon: `${url}/icon.png`, link: baseUrl },
      chainInfo: { type: 'arcblock', id: 'none', host: `${url}/chain` },
    }),
  });

  async function check(claim, { userDid, userPk, challenge }): Promise<void> {
    if (claim.type === 'signature') {
      const isSigned = await fromPublicKey(userPk, toTypeInfo(userDid)).verify(fromBase58(claim.origin), claim.sig);
      if (!isSigned) throw new Error('The signature is wrong');
    }
    if (claim.type === 'verifiableCredential' && (claim.presentation || !claim.optional)) {
      const presentation = JSON.parse(claim.presentation);
      await verifyPresentation({ presentation, challenge, trustedIssuers: [key.address] });
    }
  }

  function attach(action: string, { reply, ...rest }: Action = {}): void {
    handlers.attach({
      app,
      action,
      ...rest,
      async onAuth({ userDid, userPk, challenge, claims, didwallet }) {
        for (const claim of claims) await check(claim, { userDid, userPk, challenge });
        answers.push({ action, userDid, claims, walletVersion: didwallet.version });
        return reply?.(userDid);
      },
      onDecline: ({ userDid }) => void declines.push({ action, userDid }),
      onError: () => undefined,
    });
  }

  /** A credential from this app. `fields` are those of `create` in `@arcblock/vc`. */
  function issue(did: string, fields = {}) {
    const subject = { id: did.replace('did:abt:', ''), role: 'member' };
    return create({ type: 'ClubPass', issuer: { wallet: key, name }, subject, ...fields });
  }

  /** Starts a session, as the app's page would. */
  async function begin(action: string) {
    // The library makes a session's token from the millisecond alone, so two must not start in one.
    await sleep(2);
    const { token, url: link } = await (await fetch(`${url}/api/did/${action}/token`)).json();
    const status = async () => (await fetch(`${url}/api/did/${action}/status?_t_=${token}`)).json();
    return { token, link, status };
  }

  attach('login');
  attach('profile', { claims: { profile: { fields: ['fullName', 'email', 'phone', 'avatar'] } } });
  attach('signature', { claims: { signature: { data: 'I accept the rules of the club.' } } });
  attach('join', {
    reply: async (did) => ({ disposition: 'attachment', type: 'VerifiableCredential', data: await issue(did) }),
  });
  attach('credential', { claims: { verifiableCredential: { item: ['ClubPass'], trustedIssuers: [key.address] } } });

  function close(): Promise<void> {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(() => resolve()));
  }

  return { url, key, did: `did:abt:${key.address}`, calls, answers, declines, attach, issue, begin, close };
}

async function delegate(delegator: WalletObject, claims: string[]) {
  const wallet = fromRandom({ role: 3 });
  const payload = { agentDid: `did:abt:${wallet.address}`, permissions: [{ role: 'DIDConnectAgent', claims }] };
  // Only when it is given as a function does the library find the delegator's public key.
  return {
    wallet,
    delegator: () => delegator,
    delegation: await signV2(delegator.address, delegator.secretKey, payload),
  };
}

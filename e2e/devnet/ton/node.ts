// A local TON testnet (network id -3) behind toncenter's API. The real contracts judge every message.
import { setTimeout as sleep } from 'node:timers/promises';
import { toNano } from '@ton/core';
import { type Call, type Reply, serve } from '../server.ts';
import { rawOf, timeAt } from './chain.ts';
import { openFaucet } from './faucet.ts';
import { openGateway } from './gateway.ts';
import { openLedger } from './ledger.ts';
import { Network } from './network.ts';
import { HttpError, orInvalid, readAddress } from './request.ts';
import { openStaging } from './staging.ts';
import { V2_METHODS } from './v2.ts';
import { ACCOUNT_ROUTES } from './v3-accounts.ts';
import { CHAIN_ROUTES } from './v3-chain.ts';
import { HISTORY_ROUTES } from './v3-history.ts';

export interface TonNodeOptions {
  port?: number;
  /** Milliseconds until the index shows all that a message caused. Its first transaction shows after half. */
  indexDelay?: number;
  /** Serves any key, or none, as fast as it is asked. toncenter does not. */
  isUnguarded?: boolean;
  /** Milliseconds that a request and its reply spend on the way. */
  roundTrip?: number;
}

export type TonNode = Awaited<ReturnType<typeof startTonNode>>;

const INDEX_ROUTES = { ...ACCOUNT_ROUTES, ...HISTORY_ROUTES };
const DEMO_JETTONS = [
  { symbol: 'DUSD', name: 'Demo Dollar', decimals: 6, amount: 1_000_000_000n },
  { symbol: 'GLASS', name: 'Demo Glass', decimals: 9, amount: 250_000_000_000n },
  { symbol: 'TICKET', name: 'Demo Ticket', decimals: 0, amount: 12n },
];

const bodyOf = (call: Call) => orInvalid('body', () => ({ ...JSON.parse(call.body) }));

function lookUp<Route>(routes: Record<string, Route>, name: string): Route {
  if (!Object.hasOwn(routes, name)) throw new HttpError(404, `Not found: ${name}`);
  return routes[name];
}

async function answerApi(network: Network, call: Call): Promise<unknown> {
  const { pathname, searchParams } = call.url;
  if (pathname.startsWith('/api/v2/')) {
    const name = pathname.slice('/api/v2/'.length);
    const input = call.method === 'POST' ? bodyOf(call) : Object.fromEntries(searchParams);
    const { method, params } = name === 'jsonRPC' ? input : { method: name, params: input };
    return { ok: true, result: await lookUp(V2_METHODS, method)(network, params ?? {}) };
  }
  const version = call.headers['x-actions-version'];
  if (call.method === 'POST') return lookUp(CHAIN_ROUTES, pathname)(network, bodyOf(call), version);
  return lookUp(INDEX_ROUTES, pathname.replace(/^\/api\/v3\//, ''))(network, searchParams, version);
}

function toErrorReply(error: Error, { url }: Call): Reply {
  const status = error instanceof HttpError ? error.status : 500;
  const isV2 = url.pathname.startsWith('/api/v2/');
  return { status, body: isV2 ? { ok: false, error: error.message, code: status } : { error: error.message } };
}

export async function startTonNode({
  port = 0,
  indexDelay = 300,
  isUnguarded = false,
  roundTrip = 0,
}: TonNodeOptions = {}) {
  const network = await Network.create(indexDelay);
  const faucet = await openFaucet(network);
  const turnAway = openGateway();

  /** `POST /devnet/faucet` with `{ address }` sends 100 coins; `tokens: true` adds three jettons and an NFT. */
  async function answerFaucet({ address, tokens }): Promise<unknown> {
    const owner = rawOf(readAddress(address));
    await faucet.fund(owner, toNano(100));
    if (!tokens) return { ok: true };
    const jettons = [];
    for (const { amount, ...jetton } of DEMO_JETTONS) jettons.push(await faucet.mintJetton(owner, amount, jetton));
    return { ok: true, jettons, nft: await faucet.mintNft(owner) };
  }

  async function answer(call: Call): Promise<Reply> {
    try {
      if (call.method === 'POST' && call.url.pathname === '/devnet/faucet')
        return { body: await answerFaucet(bodyOf(call)) };
      return (!isUnguarded && turnAway(call)) || { body: await answerApi(network, call) };
    } catch (error) {
      return toErrorReply(error, call);
    }
  }

  /** A node keeps its chain's time. */
  function dated(reply: Reply): Reply {
    return { ...reply, headers: { ...reply.headers, date: new Date(timeAt(network.world) * 1000).toUTCString() } };
  }

  const server = await serve(port, async (call) => {
    if (roundTrip === 0) return dated(await answer(call));
    await sleep(roundTrip / 2);
    return sleep(roundTrip / 2, dated(await answer(call)));
  });

  function setIndexDelay(milliseconds: number): void {
    // What is already shown must not vanish when the delay grows.
    network.catchUp();
    network.indexDelay = milliseconds;
  }

  /** Moves the clock of the chain and its node ahead of this computer's, so that messages expire. */
  function advanceTime(seconds: number): void {
    network.catchUp();
    network.world = { ...network.world, clockLead: network.world.clockLead + seconds };
  }

  /** The next `count` valid messages are acknowledged but never executed, as when a node fails to pass them on. */
  function loseMessages(count: number): void {
    network.messagesToLose = count;
  }

  return {
    ...server,
    ...faucet,
    ...openStaging(network, faucet.faucetAddress),
    ledger: openLedger(network),
    setIndexDelay,
    advanceTime,
    loseMessages,
  };
}

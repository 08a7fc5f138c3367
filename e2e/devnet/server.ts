import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Call {
  method: string;
  url: URL;
  headers: IncomingMessage['headers'];
  body: string;
}

/** A string or bytes are sent as they are; any other body is sent as JSON. */
export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body: unknown;
}

/**
 * A way for a node to misbehave. `drop` handles the request and then cuts the connection;
 * `down` cuts it without handling anything.
 */
export interface Fault {
  kind: 'delay' | '429' | '500' | 'drop' | 'down' | 'html' | 'nonsense';
  /** Only requests whose method and path contain this text, such as `POST /api/v3/message`. */
  match?: string;
  /** How many requests it strikes. Without it, all of them. */
  times?: number;
  milliseconds?: number;
}

export interface LocalServer {
  url: string;
  /** Every request received, oldest first. */
  calls: Call[];
  /** Replaces the faults in force. `POST /devnet/faults` with the same list does too. */
  setFaults(faults: Fault[]): void;
  close(): Promise<void>;
}

const FAULT_REPLIES: Partial<Record<Fault['kind'], Reply>> = {
  429: { status: 429, headers: { 'retry-after': '1' }, body: { ok: false, result: 'Ratelimit exceed', code: 429 } },
  500: { status: 500, body: { error: 'internal server error' } },
  html: { headers: { 'content-type': 'text/html' }, body: '<!doctype html><h1>Sign in to this Wi-Fi network</h1>' },
  nonsense: { body: { ok: true, result: [7], transactions: 'none', status: 12 } },
};

/** Serves `handle` on loopback. Port 0 picks a free one. Paths under `/devnet/` never meet a fault. */
export async function serve(port: number, handle: (call: Call) => Reply | Promise<Reply>): Promise<LocalServer> {
  const calls: Call[] = [];
  let faults: Fault[] = [];

  function takeFault({ method, url }: Call): Fault | undefined {
    if (url.pathname.startsWith('/devnet/')) return undefined;
    const fault = faults.find(({ match = '', times }) => times !== 0 && `${method} ${url.pathname}`.includes(match));
    if (fault?.times) fault.times -= 1;
    return fault;
  }

  async function answer(call: Call): Promise<Reply | undefined> {
    if (call.method === 'OPTIONS') return { status: 204, body: '' };
    if (call.method === 'POST' && call.url.pathname === '/devnet/faults') {
      faults = JSON.parse(call.body);
      return { body: faults };
    }
    calls.push(call);
    const fault = takeFault(call);
    if (fault?.kind === 'down') return undefined;
    if (fault?.kind === 'delay') await sleep(fault.milliseconds ?? 2000, undefined, { ref: false });
    const reply = (fault && FAULT_REPLIES[fault.kind]) ?? (await handle(call));
    return fault?.kind === 'drop' ? undefined : reply;
  }

  const server = createServer(async (request, response) => {
    try {
      const reply = await answer(await readCall(request));
      if (reply) send(response, reply);
      else response.destroy();
    } catch (error) {
      send(response, { status: 500, body: { error: String(error) } });
    }
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls,
    setFaults(next) {
      faults = structuredClone(next);
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

async function readCall(request: IncomingMessage): Promise<Call> {
  const { method = 'GET', headers } = request;
  const body = Buffer.concat(await request.toArray()).toString();
  return { method, headers, body, url: new URL(`http://${headers.host}${request.url}`) };
}

function send(response: ServerResponse, { status = 200, headers, body }: Reply): void {
  response.writeHead(status, {
    'content-type': 'application/json',
    'access-control-allow-origin': '*',
    'access-control-allow-headers': '*',
    // On a reused connection a browser silently repeats a request whose reply was dropped, hiding the fault.
    connection: 'close',
    ...headers,
  });
  response.end(typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body));
}

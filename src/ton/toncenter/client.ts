import type * as v from 'valibot';
import { WalletError } from '../../common/errors.ts';
import { fetchBounded, type HttpReply, parseReply } from '../../common/http.ts';
import { clip } from '../../common/text.ts';
import { sleep } from '../../common/time.ts';

export interface Endpoint {
  url: string;
  apiKey?: string;
  isTestnet: boolean;
}

/** A list repeats its parameter; `undefined` leaves it out. */
export type Query = Record<string, string | number | boolean | string[] | undefined>;

export interface Toncenter {
  isTestnet: boolean;
  get<Schema extends v.GenericSchema>(path: string, query: Query, schema: Schema): Promise<v.InferOutput<Schema>>;
  post<Schema extends v.GenericSchema>(path: string, body: object, schema: Schema): Promise<v.InferOutput<Schema>>;
}

/** Milliseconds between requests: toncenter allows one a second, or ten with a key. */
const SPACING = { keyless: 1100, withKey: 110 };
const MAX_RETRIES = 3;
const MAX_BACK_OFF = 8000;

/** Why a wallet contract refused a message, by the last two digits of its exit code. */
const REFUSALS: Record<number, string> = {
  0: 'the account is not deployed or cannot pay the fee',
  33: 'its sequence number is already used',
  34: 'it is for another wallet',
  35: 'it has expired or its signature is wrong',
  36: 'it has expired',
};

/** Keep one client for each endpoint: it holds the pace of all requests to it. */
export function createToncenter({ url, apiKey, isTestnet }: Endpoint): Toncenter {
  const headers = apiKey ? { 'x-api-key': apiKey } : undefined;
  const spacing = apiKey ? SPACING.withKey : SPACING.keyless;
  // A monotonic clock, so that setting the computer's time back does not stall every request.
  let nextTurn = 0;
  let line = Promise.resolve();

  function waitForTurn(): Promise<void> {
    line = line.then(async () => {
      while (performance.now() < nextTurn) await sleep(nextTurn - performance.now());
      nextTurn = performance.now() + spacing;
    });
    return line;
  }

  async function request(path: string, body?: string): Promise<HttpReply> {
    for (let attempt = 0; ; attempt++) {
      await waitForTurn();
      const reply = await fetchBounded(`${url}/api/${path}`, { body, headers });
      if (reply.status === 200) return reply;
      if (reply.status !== 429 || attempt === MAX_RETRIES) throw describeFailure(reply, apiKey);
      const asked = Number(reply.headers.get('retry-after')) * 1000 || 0;
      nextTurn = performance.now() + Math.min(Math.max(asked, 1000 * 2 ** attempt), MAX_BACK_OFF);
    }
  }

  return {
    isTestnet,
    get: async (path, query, schema) => parseReply(schema, await request(path + toSearch(query))),
    post: async (path, body, schema) => parseReply(schema, await request(path, JSON.stringify(body))),
  };
}

function toSearch(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, String(value)]),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

function describeFailure({ host, status, text }: HttpReply, apiKey: string | undefined): WalletError {
  const fail = (problem: string): WalletError => new WalletError('network', `${host} ${problem}`);
  if (status === 429) return fail('is busy: too many requests. Try again shortly, or add an API key in Settings.');
  if (status === 401 || status === 403) {
    return fail(`${apiKey ? 'refused the API key' : 'wants an API key'}. Check the network in Settings.`);
  }
  const reason = readReason(text);
  const exitCode = /exit_?code[=: ]+(-?\d+)/i.exec(reason)?.[1];
  if (exitCode) {
    const cause = REFUSALS[Number(exitCode) % 100] ?? `the account answered with code ${exitCode}`;
    return new WalletError('failed', `The network refused the transfer: ${cause}.`);
  }
  const detail = clip(apiKey ? reason.replaceAll(apiKey, '…') : reason, 160).replace(/\.$/, '');
  return fail(`answered with error ${status}${detail && `: ${detail}`}.`);
}

/** The indexer puts its reason in `error`, the gateway before it in `result`, and the emulator sends bare text. */
function readReason(text: string): string {
  try {
    const { error, result } = JSON.parse(text);
    return [error, result].find((reason) => typeof reason === 'string') ?? '';
  } catch {
    return text.includes('<') ? '' : text.trim();
  }
}

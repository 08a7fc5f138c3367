import * as v from 'valibot';
import { createReading, PRECISION } from '../../common/clock.ts';
import { fetchBounded, type HttpReply, type HttpRequest, parseReply } from '../../common/http.ts';
import { sleep, watchForDelay } from '../../common/time.ts';
import { describeFailure, mayPass } from './failures.ts';
import { createPace, type Turn } from './pace.ts';

export interface Endpoint {
  url: string;
  apiKey?: string;
  isTestnet: boolean;
}

/** A list repeats its parameter; `undefined` leaves it out. */
export type Query = Record<string, string | number | boolean | string[] | undefined>;

export interface Manner extends Turn {
  /** Called once the node has kept a request waiting. Time in Tessera's own line does not count. */
  onSlow?(): void;
}

export interface Toncenter {
  isTestnet: boolean;
  get<Schema extends v.GenericSchema>(path: string, query: Query, schema: Schema): Promise<v.InferOutput<Schema>>;
  post<Schema extends v.GenericSchema>(path: string, body: object, schema: Schema): Promise<v.InferOutput<Schema>>;
  /** The time of the newest indexed block, in Unix seconds. */
  fetchChainTime(): Promise<number>;
  /** This node's clock less the computer's, in milliseconds, if a recent reply tells. */
  clockOffset(): number | undefined;
  /** The same node and the same pace, asked in another manner. */
  with(manner: Manner): Toncenter;
}

/** The set of action types that `readActivity` knows. The default set grows, and hides transfers inside new types. */
export const ACTIONS_VERSION = 'v1';

/** Milliseconds between requests: toncenter allows one a second, or ten with a key. */
const SPACING = { keyless: 1100, withKey: 110 };
const ATTEMPTS = { whenBusy: 4, whenFailing: 3 };
const MAX_BACK_OFF = 8000;
const RETRY_DELAY = 200;
/** A request that has failed for this long is not tried again. */
const RETRY_WINDOW = 10_000;

const ChainInfo = v.object({ last: v.object({ gen_utime: v.pipe(v.string(), v.digits(), v.maxLength(10)) }) });

/** Keep one client for each endpoint: it holds the pace of all requests to it. */
export function createToncenter({ url, apiKey, isTestnet }: Endpoint): Toncenter {
  const pace = createPace(apiKey ? SPACING.withKey : SPACING.keyless);
  const key: Record<string, string> = apiKey ? { 'x-api-key': apiKey } : {};
  const [byReply, byBlock] = [createReading(), createReading()];

  /** Any request is safe to repeat: all but one only read, and the same signed bytes run at most once. */
  async function persist(path: string, request: HttpRequest, manner: Manner): Promise<HttpReply> {
    const giveUpAt = performance.now() + RETRY_WINDOW;
    for (let attempt = 1; ; attempt++) {
      const isLast = (): boolean => attempt >= ATTEMPTS.whenFailing || performance.now() > giveUpAt;
      const reply = await fetchBounded(`${url}/api/${path}`, request).catch((error) => {
        if (isLast()) throw error;
      });
      if (reply?.clockOffset !== undefined) byReply.set(reply.clockOffset);
      if (reply?.status === 200) return reply;
      if (reply?.status === 429 && attempt < ATTEMPTS.whenBusy) {
        const asked = Number(reply.headers.get('retry-after')) * 1000 || 0;
        pace.pause(Math.min(Math.max(asked, 500 * 2 ** attempt), MAX_BACK_OFF));
      } else if (reply && (isLast() || !mayPass(reply))) throw describeFailure(reply, apiKey);
      else await sleep(RETRY_DELAY * attempt);
      await pace.waitForTurn(manner);
    }
  }

  async function ask(path: string, request: HttpRequest, manner: Manner): Promise<HttpReply> {
    await pace.waitForTurn(manner);
    return watchForDelay(persist(path, request, manner), manner.onSlow);
  }

  const inManner = (manner: Manner): Toncenter => ({
    isTestnet,
    get: async (path, query, schema) => parseReply(schema, await ask(path + toSearch(query), { headers: key }, manner)),
    async post(path, body, schema) {
      // The emulator takes the version only as a header.
      const headers = path.startsWith('emulate/') ? { ...key, 'x-actions-version': ACTIONS_VERSION } : key;
      return parseReply(schema, await ask(path, { body: JSON.stringify(body), headers }, manner));
    },
    async fetchChainTime() {
      const { last } = parseReply(ChainInfo, await ask('v3/masterchainInfo', { headers: key }, manner));
      byBlock.set(Number(last.gen_utime) * 1000 - Date.now());
      return Number(last.gen_utime);
    },
    clockOffset() {
      const [stated, least = -Infinity] = [byReply.get(), byBlock.get()];
      // An index can lag by any amount, so a block shows only that it is no earlier than that.
      return least > (stated ?? 0) + PRECISION ? least : stated;
    },
    with: (more) => inManner({ ...manner, ...more }),
  });
  return inManner({});
}

function toSearch(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, String(value)]),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

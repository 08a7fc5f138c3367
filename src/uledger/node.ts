import * as v from 'valibot';
import { WalletError } from '../common/errors.ts';
import { fetchBounded, type HttpReply, parseReply } from '../common/http.ts';
import { clip } from '../common/text.ts';
import type { Registration } from './key-file.ts';
import { authGroupsSchema } from './read-payload.ts';

/** The SDK sends no credentials. A key is for a node behind a gateway. */
export interface Endpoint {
  url: string;
  apiKey?: string;
}

export interface Endpoints {
  urls: string[];
  apiKey?: string;
}

export interface Health extends Endpoint {
  nodeId: string;
  version: string;
  chains: { id: string; height?: number }[];
  /** The node's clock less the computer's, in milliseconds, if its reply tells. */
  clockOffset?: number;
}

/** A transaction as a node returns it. The fields that the wallet does not read are kept for the site that asked. */
export interface NodeAnswer {
  transactionId: string;
  status: string;
  output: string;
  [field: string]: unknown;
}

export interface NodeStatus {
  state: 'pending' | 'committed' | 'rejected' | 'unknown';
  reason: string;
}

/** The SDK's handshake. Only the node's id is needed, so the rest of its health may be missing or of another shape. */
export async function fetchHealth(node: Endpoint): Promise<Health> {
  const [healthReply, chainsReply] = await Promise.all([get(node, '/health'), get(node, '/blockchains')]);
  const health = v.object({
    nodeId: v.pipe(v.string(), v.nonEmpty()),
    nodeVersion: v.fallback(v.string(), ''),
    chainsInfo: v.fallback(v.record(v.string(), v.object({ blockHeight: v.number() })), {}),
  });
  const { nodeId, nodeVersion, chainsInfo } = parseReply(health, healthReply);
  // Go writes an empty list as null.
  const ids = parseReply(v.nullable(v.array(v.string()), []), chainsReply);
  if (ids.length === 0) throw new WalletError('network', `${chainsReply.host} has no chains.`);
  return {
    ...node,
    nodeId,
    version: nodeVersion,
    chains: ids.map((id) => ({ id, height: chainsInfo[id]?.blockHeight })),
    clockOffset: healthReply.clockOffset,
  };
}

/** The answer of the first node that gives one, or else the first node's error. */
export async function askInTurn<Answer>(
  { urls, apiKey }: Endpoints,
  ask: (node: Endpoint) => Promise<Answer>,
): Promise<Answer> {
  const errors: unknown[] = [];
  for (const url of urls) {
    try {
      return await ask({ url, apiKey });
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

/** The first healthy node that has the chain. If no chain is named, the node's first is taken. */
export function connect(nodes: Endpoints, wanted?: string): Promise<Health & { blockchainId: string }> {
  return askInTurn(nodes, async (node) => {
    const health = await fetchHealth(node);
    const chain = health.chains.find(({ id }) => wanted === undefined || id === wanted);
    if (chain) return { ...health, blockchainId: chain.id };
    throw new WalletError('network', `${new URL(node.url).host} does not have the chosen chain. Choose another chain.`);
  });
}

/** Nothing if the node does not know the account, which is also how a node without this call answers. */
export async function fetchRegistration(
  node: Endpoint,
  chain: string,
  address: string,
): Promise<Registration | undefined> {
  const schema = v.object({ enabled: v.boolean(), parent: v.nullish(v.string(), ''), authGroups: authGroupsSchema() });
  return getIfPresent(node, `/wallets/${address}?blockchainId=${encodeURIComponent(chain)}`, schema);
}

/** Gives the node's answer, or its words if it refused the request itself. A network error leaves the fate unknown. */
export async function postTransaction(node: Endpoint, chain: string, body: string): Promise<NodeAnswer | string> {
  const reply = await request(node, transactionsPath(chain), body);
  const isRefused = reply.status >= 400 && reply.status < 500 && reply.status !== 408 && reply.status !== 429;
  if (isRefused) return `HTTP ${reply.status} ${clip(reply.text.trim(), 200)}`.trim();
  return parseReply(answerSchema(), assertSuccess(reply));
}

/** Nothing if the node has no status call. */
export function fetchStatus(node: Endpoint, chain: string, id: string): Promise<NodeStatus | undefined> {
  const schema = v.object({
    state: v.picklist(['pending', 'committed', 'rejected', 'unknown']),
    reason: v.nullish(v.string(), ''),
  });
  return getIfPresent(node, `${transactionsPath(chain)}/${encodeURIComponent(id)}/status`, schema);
}

export function fetchTransaction(node: Endpoint, chain: string, id: string): Promise<NodeAnswer | undefined> {
  return getIfPresent(node, `${transactionsPath(chain)}/${encodeURIComponent(id)}`, answerSchema());
}

function transactionsPath(chain: string): string {
  return `/blockchains/${encodeURIComponent(chain)}/transactions`;
}

function answerSchema(): v.GenericSchema<unknown, NodeAnswer> {
  const word = v.nullish(v.string(), '');
  return v.pipe(
    v.looseObject({ transactionId: word, status: word, output: word }),
    v.check(({ transactionId, status }) => transactionId !== '' || status === 'REJECTED', 'has no transactionId'),
  );
}

function request({ url, apiKey }: Endpoint, path: string, body?: string): Promise<HttpReply> {
  return fetchBounded(url + path, { body, headers: apiKey ? { 'x-api-key': apiKey } : undefined });
}

async function get(node: Endpoint, path: string): Promise<HttpReply> {
  return assertSuccess(await request(node, path));
}

async function getIfPresent<Value>(
  node: Endpoint,
  path: string,
  schema: v.GenericSchema<unknown, Value>,
): Promise<Value | undefined> {
  const reply = await request(node, path);
  return [404, 405, 501].includes(reply.status) ? undefined : parseReply(schema, assertSuccess(reply));
}

/** A node that asked to be left alone for a while. */
export class BusyError extends WalletError {
  readonly milliseconds: number;

  constructor({ host, headers }: HttpReply) {
    super('network', `${host} is busy and asked Tessera to wait.`);
    // Retry-After is seconds, a date, or left out.
    const wait = headers.get('retry-after') ?? '';
    this.milliseconds = Math.max(0, wait ? Number(wait) * 1000 || Date.parse(wait) - Date.now() || 0 : 2000);
  }
}

function assertSuccess(reply: HttpReply): HttpReply {
  if (reply.status === 200 || reply.status === 201) return reply;
  if (reply.status === 429) throw new BusyError(reply);
  throw new WalletError('network', `${reply.host} answered with an error (HTTP ${reply.status}).`);
}

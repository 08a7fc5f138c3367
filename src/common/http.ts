import type { GenericSchema, InferOutput } from 'valibot';
import { PRECISION } from './clock.ts';
import { WalletError } from './errors.ts';
import { parse, parseJson } from './parse.ts';

const MAX_REPLY_BYTES = 8 * 1024 * 1024;
const TIMEOUT_SECONDS = 15;

export interface HttpRequest {
  /** JSON text. With a body the request is a POST. */
  body?: string;
  headers?: Record<string, string>;
}

export interface HttpReply {
  host: string;
  status: number;
  headers: Headers;
  text: string;
  /** The server's clock less the computer's, in milliseconds, if the reply tells. */
  clockOffset?: number;
}

/** The wallet's only way out: no cookies, referrer or redirects, and limits on size and time. Any status is a reply. */
export async function fetchBounded(url: string, { body, headers }: HttpRequest = {}): Promise<HttpReply> {
  const { host } = new URL(url);
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const sentAt = performance.now();
  try {
    const response = await fetch(url, {
      method: body === undefined ? 'GET' : 'POST',
      headers: body === undefined ? headers : { 'content-type': 'application/json', ...headers },
      body,
      signal,
      cache: 'no-store',
      credentials: 'omit',
      redirect: 'error',
      referrerPolicy: 'no-referrer',
    });
    const clockOffset = readClockOffset(response.headers, performance.now() - sentAt);
    const text = await readBody(response, host);
    return { host, status: response.status, headers: response.headers, text, clockOffset };
  } catch (error) {
    if (error instanceof WalletError) throw error;
    const problem = signal.aborted ? `did not answer within ${TIMEOUT_SECONDS} seconds` : 'could not be reached';
    throw new WalletError('network', `${host} ${problem}.`);
  }
}

function readClockOffset(headers: Headers, roundTrip: number): number | undefined {
  const offset = Date.parse(headers.get('date') ?? '') - Date.now();
  // A reply out of a cache may bear the date on which it was first made.
  if (Number.isNaN(offset) || Number(headers.get('age')) > 0) return undefined;
  // The date was written at some moment of the round trip, so a slow reply is no sign of a fast clock.
  return offset < PRECISION && offset > -PRECISION - roundTrip ? 0 : offset;
}

async function readBody(response: Response, host: string): Promise<string> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    if (size > MAX_REPLY_BYTES) {
      await reader.cancel();
      throw new WalletError('network', `${host} sent a reply over the limit of 8 MiB.`);
    }
    text += decoder.decode(value, { stream: true });
  }
  return text + decoder.decode();
}

/** Reads a JSON reply. One of another shape is the server's fault, so it is a network error and not bad input. */
export function parseReply<Schema extends GenericSchema>(schema: Schema, reply: HttpReply): InferOutput<Schema> {
  try {
    return parse(schema, parseJson(reply.text, 'it'), 'it');
  } catch (error) {
    throw new WalletError(
      'network',
      `${reply.host} sent a reply that Tessera cannot read: ${(error as Error).message}`,
    );
  }
}

import * as v from 'valibot';
import { WalletError } from '../../../common/errors.ts';
import { parse, parseJson } from '../../../common/parse.ts';
import { byteLength } from '../../../common/text.ts';
import { MAX_REQUEST_BYTES, MAX_REQUEST_DEPTH } from '../../../messages/limits.ts';

const Request = v.object({ method: v.string(), params: v.optional(v.unknown()) });

export function parsePageRequest(text: string): v.InferOutput<typeof Request> {
  if (byteLength(text) > MAX_REQUEST_BYTES) throw new WalletError('limit', 'The request is over the limit of 1 MiB.');
  const request = parseJson(text, 'The request');
  if (isDeeperThan(request, MAX_REQUEST_DEPTH)) {
    throw new WalletError('limit', `The request is nested deeper than the limit of ${MAX_REQUEST_DEPTH} levels.`);
  }
  return parse(Request, request, 'The request');
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(inner, levels - 1));
}

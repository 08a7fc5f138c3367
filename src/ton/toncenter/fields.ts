import { base64, hex } from '@scure/base';
import * as v from 'valibot';
import { clip } from '../../common/text.ts';
import type { TokenMetadata } from '../tokens.ts';

/** toncenter writes raw addresses in upper case. */
export const RawAddress = v.pipe(v.string(), v.regex(/^-?\d{1,3}:[\da-f]{64}$/i), v.toLowerCase());

export const Digits = v.pipe(v.string(), v.regex(/^\d{1,80}$/));

export const Amount = v.pipe(
  Digits,
  v.transform((digits) => BigInt(digits)),
);

/** From base64 to the hex that explorers and our own records use. */
export const Hash = v.pipe(
  v.string(),
  v.regex(/^[A-Za-z\d+/]{42}[AEIMQUYcgkosw048]=$/),
  v.transform((text) => hex.encode(base64.decode(text))),
);

/** For fields that a token's author fills in: nonsense in one must not hide the rest of the list. */
export function lenient<Schema extends v.GenericSchema>(
  schema: Schema,
): v.SchemaWithFallback<v.OptionalSchema<Schema, undefined>, undefined> {
  return v.fallback(v.optional(schema), undefined);
}

const TokenInfo = v.object({
  type: lenient(v.string()),
  valid: lenient(v.boolean()),
  name: lenient(v.string()),
  symbol: lenient(v.string()),
  is_scam: lenient(v.boolean()),
  extra: lenient(v.object({ decimals: v.optional(v.unknown()) })),
});

export const Metadata = v.nullish(
  v.record(v.string(), v.object({ token_info: v.nullish(v.array(TokenInfo), []) })),
  {},
);

export type Metadata = v.InferOutput<typeof Metadata>;

export function readMetadata(
  metadata: Metadata,
  address: string,
  type: 'jetton_masters' | 'nft_items' | 'nft_collections',
): TokenMetadata {
  const info = metadata[address.toUpperCase()]?.token_info.find((entry) => entry.type === type);
  if (!info?.valid) return {};
  // TEP-64: nine decimals are the default only of metadata that has been loaded and names none.
  const decimals = info.extra?.decimals ?? 9;
  const isUsable = typeof decimals !== 'object' && /^\d{1,3}$/.test(String(decimals)) && Number(decimals) <= 255;
  return {
    name: toLabel(info.name, 60),
    symbol: toLabel(info.symbol, 16),
    decimals: isUsable ? Number(decimals) : undefined,
    isScam: info.is_scam,
  };
}

function toLabel(text: string | undefined, length: number): string | undefined {
  return clip((text ?? '').replace(/\s+/g, ' ').trim(), length) || undefined;
}

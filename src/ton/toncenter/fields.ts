import { base64, hex } from '@scure/base';
import * as v from 'valibot';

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

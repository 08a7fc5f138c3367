import * as v from 'valibot';
import { MAX_NAME_LENGTH } from './limits.ts';

/** One thing our own UI may ask of the worker. Both cross as JSON: amounts are decimal strings, bytes hex or base64. */
export interface Call<Schema extends v.GenericSchema = v.GenericSchema, Result = unknown> {
  params: Schema;
  /** Never set: it carries the type. */
  result?: Result;
}

/** Declares a call: `takes({ id: v.string() }).gives<Wallet>()`. */
export function takes<Entries extends v.ObjectEntries = Record<never, never>>(
  entries = {} as Entries,
): { gives<Result = void>(): Call<v.ObjectSchema<Entries, undefined>, Result> } {
  return { gives: () => ({ params: v.object(entries) }) };
}

/** The worker's side of a set of calls. */
export type Handlers<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (params: v.InferOutput<Calls[Name]['params']>) => Promise<ResultOf<Calls[Name]>>;
};

export type ResultOf<Declared> = Declared extends Call<v.GenericSchema, infer Result> ? Result : never;

/** What a user calls a wallet, a network or a contact. */
export const Name = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty(),
  v.maxLength(MAX_NAME_LENGTH, `has at most ${MAX_NAME_LENGTH} characters`),
);

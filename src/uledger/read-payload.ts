import { parse as parseLossless } from 'lossless-json';
import * as v from 'valibot';
import { InputError } from '../common/errors.ts';
import { parse } from '../common/parse.ts';
import { type AuthGroups, type Field, PAYLOADS, type PayloadType } from './payloads.ts';
import { ADDRESS, ID, MAX_UINT64 } from './typed-input.ts';

/** A payload's fields by name, with Go's zero value for each that it leaves out. Bytes stay in base64. */
export type PayloadValues = Record<string, string | boolean | bigint | bigint[] | AuthGroups | { value: string }[]>;

/**
 * Reads a payload strictly. Go ignores unknown fields and the case of names, and takes the last of two, so a lenient
 * reader could show one thing while the node does another.
 */
export function readPayload(payloadType: PayloadType, payload: string): PayloadValues {
  const { fields, isText } = PAYLOADS[payloadType];
  if (isText) return Object.fromEntries(fields.map(({ name }) => [name, payload]));
  const entries = Object.fromEntries(fields.map((field) => [field.name, schemaOf(field)]));
  const schema = v.object({ payload: v.pipe(jsonObject(), v.strictObject(entries)) });
  const values = parse(schema, { payload: parseExactJson(payload) }, 'payload').payload as PayloadValues;
  const { tokenIds, amounts } = values;
  if (Array.isArray(tokenIds) && Array.isArray(amounts) && tokenIds.length !== amounts.length) {
    throw new InputError('payload.amounts must have one amount for each of tokenIds.', 'payload.amounts');
  }
  return values;
}

function parseExactJson(payload: string): unknown {
  try {
    // Anything but plain digits is no uint64 to Go. NaN fails the field's schema, which then names the field.
    return parseLossless(payload, null, (number) => (/^\d{1,20}$/.test(number) ? BigInt(number) : Number.NaN));
  } catch {
    throw new InputError('payload must be valid JSON that gives each field once.', 'payload');
  }
}

function jsonObject(): v.GenericSchema<unknown, Record<string, unknown>> {
  const isObject = (input: unknown): boolean => typeof input === 'object' && input !== null && !Array.isArray(input);
  return v.custom<Record<string, unknown>>(isObject, 'must be a JSON object');
}

/** Go's `authGroups`. Valibot's own `record` would silently drop a group named `constructor`. */
export function authGroupsSchema(): v.GenericSchema<unknown, AuthGroups> {
  const flag = v.nullish(v.boolean(), false);
  const permissions = v.pipe(jsonObject(), v.strictObject({ create: flag, read: flag, update: flag, delete: flag }));
  return v.pipe(v.nullish(jsonObject(), {}), v.transform(Object.entries), v.array(v.tuple([v.string(), permissions])));
}

function schemaOf({ kind, isRequired, choices = [], max = MAX_UINT64 }: Field): v.GenericSchema {
  const orZero = (schema: v.GenericSchema, zero: unknown): v.GenericSchema =>
    isRequired ? schema : v.nullish(schema, zero);
  const text = (isValid: (input: string) => boolean, message: string): v.GenericSchema =>
    orZero(
      v.pipe(
        v.string(),
        v.check((input) => (input === '' ? !isRequired : isValid(input)), message),
      ),
      '',
    );
  const isUint = (input: unknown): boolean => typeof input === 'bigint' && input <= max;
  const uint = v.custom(isUint, `must be a whole number from 0 to ${max}, without quotes`);
  const bytes = v.pipe(v.string(), v.check(isBase64, 'must be padded base64'));
  switch (kind) {
    case 'address':
      return text((input) => ADDRESS.test(input), 'must be an address of 64 lower-case hex digits');
    case 'token':
      return text((input) => ID.test(input), 'must be the id of a token');
    case 'text':
    case 'source':
      return text(() => true, 'must not be empty');
    case 'choice':
      return v.picklist(choices);
    case 'flag':
      return orZero(v.boolean(), false);
    case 'integer':
    case 'amount':
      return orZero(uint, 0n);
    case 'integers':
      return isRequired ? v.pipe(v.array(uint), v.nonEmpty()) : orZero(v.array(uint), []);
    case 'bytes':
      return orZero(bytes, '');
    case 'permissions':
      return authGroupsSchema();
    case 'arguments':
      return orZero(v.array(v.strictObject({ value: bytes })), []);
  }
}

function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z0-9+/]*([AQgw]==|[AEIMQUYcgkosw048]=)?$/.test(text);
}

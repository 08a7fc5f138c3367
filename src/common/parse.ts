import * as v from 'valibot';
import { InputError } from './errors.ts';

/** Parses untrusted data. The error names the field, or `subject` for the whole, and never quotes the value. */
export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  subject: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true, message: describeIssue });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue)?.slice(0, 80);
  throw new InputError(`${field ?? subject} ${issue.message}.`, field);
}

/** A schema's own message takes this form too: the words after the field's name, with no full stop. */
function describeIssue({ kind, type, expected, received }: v.BaseIssue<unknown>): string {
  if (expected === 'never') return 'is not a supported field';
  if (received === 'undefined') return 'is missing';
  if (kind === 'schema') return `must be ${/^[a-zA-Z]+$/.test(expected ?? '') ? 'of type ' : ''}${expected}`;
  if (type === 'non_empty') return 'must not be empty';
  if (type.endsWith('_length')) return `must have a length ${expected}`;
  if (type.endsWith('_value')) return `must be ${expected}`;
  return type.endsWith('integer') ? 'must be a whole number' : 'is not in the expected form';
}

/** `JSON.parse` whose error names `subject` and, unlike the engine's, quotes none of the text. */
export function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${subject} is not valid JSON. It may be damaged or cut short.`);
  }
}

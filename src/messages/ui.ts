// What our own pages may ask of the worker, and what it tells them unasked.
import type { InferInput } from 'valibot';
import type { Failure } from '../common/errors.ts';
import type { ResultOf } from './call.ts';
import type { coreCalls } from './core.ts';

/** Each feature's module adds its own calls to this. */
export interface UiCalls extends Readonly<typeof coreCalls> {}

export type CallName = keyof UiCalls;
export type CallParams<Name extends CallName> = InferInput<UiCalls[Name]['params']>;
export type CallResult<Name extends CallName> = ResultOf<UiCalls[Name]>;

export const CHANGED = 'changed';

export type Answer = { result?: unknown; failure?: undefined } | { failure: Failure };

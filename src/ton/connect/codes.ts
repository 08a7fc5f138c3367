// The page script loads this file, so it imports types only.
import type { ErrorKind, Failure } from '../../common/errors.ts';

export interface ConnectFailure {
  code: number;
  message: string;
  data?: { outcome: 'unknown' };
}

export const NOT_SUPPORTED = 400;

/** The field of a failure that is the fault of a site's manifest. */
export const MANIFEST = 'manifest';

const UNKNOWN = 0;
const MANIFEST_NOT_FOUND = 2;
const MANIFEST_INVALID = 3;

const CODES: Partial<Record<ErrorKind, number>> = {
  invalid: 1,
  limit: 1,
  notConnected: 100,
  rejected: 300,
  unsupported: NOT_SUPPORTED,
};

export function toRequestFailure({ kind, message, isOutcomeUnknown }: Failure): ConnectFailure {
  return { code: CODES[kind] ?? UNKNOWN, message, ...(isOutcomeUnknown && { data: { outcome: 'unknown' } }) };
}

/** Connecting has two more codes than the other requests. */
export function toConnectFailure(failure: Failure): ConnectFailure {
  if (failure.field !== MANIFEST) return toRequestFailure(failure);
  return { code: failure.kind === 'network' ? MANIFEST_NOT_FOUND : MANIFEST_INVALID, message: failure.message };
}

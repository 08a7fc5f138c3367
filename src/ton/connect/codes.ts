import { type ErrorKind, toFailure, WalletError } from '../../common/errors.ts';

export interface ConnectFailure {
  code: number;
  message: string;
}

/** The two failures that have a code of their own beside those of the error kinds. */
export class ManifestError extends WalletError {
  override name = 'ManifestError';
  readonly code: 2 | 3;

  constructor(problem: 'notFound' | 'invalid', message: string) {
    super('invalid', message, 'manifestUrl');
    this.code = problem === 'notFound' ? 2 : 3;
  }
}

export const NOT_SUPPORTED = 400;

const CODES: Record<ErrorKind, number> = {
  invalid: 1,
  limit: 1,
  notConnected: 100,
  rejected: 300,
  unsupported: NOT_SUPPORTED,
  locked: 0,
  network: 0,
  failed: 0,
};

export function toConnectFailure(error: unknown): ConnectFailure {
  const { kind, message } = toFailure(error);
  return { code: error instanceof ManifestError ? error.code : CODES[kind], message };
}

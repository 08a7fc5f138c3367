/** Why something failed. Callers branch on this, never on the message. */
export type ErrorKind =
  'invalid' | 'limit' | 'network' | 'rejected' | 'locked' | 'notConnected' | 'unsupported' | 'failed';

/** An expected failure. Its message is a sentence for the user, and never repeats input that could be a secret. */
export class WalletError extends Error {
  override name = 'WalletError';
  readonly kind: ErrorKind;
  /** The parameter or form field at fault, if there is one. */
  readonly field: string | undefined;

  constructor(kind: ErrorKind, message: string, field?: string) {
    super(message);
    this.kind = kind;
    this.field = field;
  }
}

export class InputError extends WalletError {
  override name = 'InputError';

  constructor(message: string, field?: string) {
    super('invalid', message, field);
  }
}

/** Something was signed and may have taken effect, so whoever asked must not simply ask again. */
export class UnknownOutcome extends WalletError {
  override name = 'UnknownOutcome';
}

/** An error as plain data, to cross a message boundary. */
export interface Failure {
  kind: ErrorKind;
  message: string;
  field?: string;
  isOutcomeUnknown?: boolean;
}

/** Only our own messages travel: a library's could quote its input, and that could be a key. */
export function toFailure(error: unknown): Failure {
  if (error instanceof UnknownOutcome) return { kind: error.kind, message: error.message, isOutcomeUnknown: true };
  if (error instanceof WalletError) return { kind: error.kind, message: error.message, field: error.field };
  const name = error instanceof Error ? error.name : 'unknown';
  return { kind: 'failed', message: `Tessera met an unexpected error (${name}). Please try again.` };
}

export function hasKind(error: unknown, kind: ErrorKind): error is WalletError {
  return error instanceof WalletError && error.kind === kind;
}

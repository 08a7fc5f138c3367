// What all verifiers share. Bad proof is an `InputError` with a code; the caller's own slip is a `TypeError`.
import { InputError } from './errors.ts';

/** These are released: add one, but never change one. */
export type RefusalCode =
  | 'malformed'
  | 'wrongKey'
  | 'wrongSignature'
  | 'wrongSigner'
  | 'wrongSite'
  | 'wrongMessage'
  | 'wrongNonce'
  | 'noNonce'
  | 'expired'
  | 'notYetValid'
  | 'unsupportedWallet';

export type Refusal = InputError & { code: RefusalCode };

export interface TimeOptions {
  /** The time in seconds, if not the clock's. */
  now?: number;
  /** Seconds by which the signer's clock may be slow or fast. */
  clockTolerance?: number;
}

/** No date in seconds is this late (the year 5138), and no present one in milliseconds this early. */
const MILLISECONDS_FROM = 1e11;
const MAX_TOLERANCE = 86_400;

export function refusal(code: RefusalCode, message: string, field?: string): Refusal {
  return Object.assign(new InputError(message, field), { code });
}

/** Whether a verifier turned the proof down. Any other error is the server's own. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof InputError && 'code' in error;
}

/** Runs a verifier's checks. Whatever its parsers refuse gets the code `malformed`. */
export function withCodes<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError && !('code' in error) ? Object.assign(error, { code: 'malformed' }) : error;
  }
}

/** An option that is passed over is a check that its author believes to be made. */
export function assertKnownOptions<Options>(options: Options, known: (keyof Options & string)[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`The options must be an object: { ${known.join(', ')} }.`);
  }
  const unknown = Object.keys(options).find((name) => !known.some((each) => each === name));
  if (unknown !== undefined) throw new TypeError(`${unknown} is not an option. The options are ${known.join(', ')}.`);
}

export function assertTimeOptions({ now = 0, clockTolerance = 0 }: TimeOptions): void {
  if (!(Number.isFinite(now) && now >= 0 && now < MILLISECONDS_FROM)) {
    throw new TypeError('now must be a number of seconds, not milliseconds: Date.now() / 1000.');
  }
  if (!(Number.isFinite(clockTolerance) && clockTolerance >= 0 && clockTolerance <= MAX_TOLERANCE)) {
    throw new TypeError(`clockTolerance must be a number of seconds, from 0 to ${MAX_TOLERANCE}.`);
  }
}

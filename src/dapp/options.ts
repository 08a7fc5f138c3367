// The options that the kit's verifiers share.
import { nowInSeconds } from '../common/time.ts';
import { assertTimeOptions, refusal, type TimeOptions } from '../common/verifying.ts';

/** As long as the tokens that Tessera makes last. */
export const MAX_AGE_SECONDS = 300;
/** It is the nonce that shows a proof to be fresh, so its date need only be roughly right. */
const CLOCK_TOLERANCE_SECONDS = 300;

export function assertOrigin(origin: string): void {
  if (URL.canParse(origin) && new URL(origin).origin === origin) return;
  throw new TypeError('origin must be like https://example.com: in lower case, with no path or final "/".');
}

export function readTimes(options: TimeOptions): Required<TimeOptions> {
  assertTimeOptions(options);
  const { now = nowInSeconds(), clockTolerance = CLOCK_TOLERANCE_SECONDS } = options;
  return { now, clockTolerance };
}

/** Sessions end, so a lost nonce is no slip. It must not match a proof that has none. */
export function assertNonce(nonce: string, name: string): void {
  if (!nonce) throw refusal('noNonce', `There is no ${name} to check against.`, name);
  if (typeof nonce !== 'string') throw new TypeError(`${name} must be a string.`);
}

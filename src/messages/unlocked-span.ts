/** The time for which the wallet is unlocked. The popup reads it to pick its first screen without the worker. */
export interface UnlockedSpan {
  from: number;
  until: number;
}

const CLOCK_TOLERANCE = 60_000;

/** A clock that was set back would stretch the span, so that counts as past it too. */
export function isWithin(span: UnlockedSpan | undefined): boolean {
  const now = Date.now();
  return span !== undefined && now >= span.from - CLOCK_TOLERANCE && now < span.until;
}

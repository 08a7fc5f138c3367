export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function nowInSeconds(): number {
  return Math.floor(Date.now() / 1000);
}

/** Milliseconds after which a person feels kept waiting. */
const PATIENCE = 4000;

/** Calls `onSlow` if the work takes that long. */
export function watchForDelay<Result>(work: Promise<Result>, onSlow: (() => void) | undefined): Promise<Result> {
  const timer = onSlow && setTimeout(onSlow, PATIENCE);
  return work.finally(() => clearTimeout(timer));
}

// How far the computer's clock is out. An offset is the milliseconds to add to it: positive when it is slow.
import { HOUR, MINUTE } from './time.ts';

/** Covers a clock that is set for the wrong time zone. It is also the most that a lying node can move the date of a sign-in. */
export const MAX_OFFSET = 15 * HOUR;
/** Servers tell the time in whole seconds, so a smaller offset means nothing. */
export const PRECISION = 3000;
const WORTH_TELLING = 45_000;
const READING_LIFETIME = 5 * MINUTE;

export const CLOCK_ADVICE = "Turn on automatic date and time in your computer's settings.";

export interface Reading {
  get(): number | undefined;
  set(offset: number): void;
}

/** Holds an offset for some minutes, or until the clock is set: it then parts from the monotonic one. */
export function createReading(): Reading {
  let last: { offset: number; at: number; tick: number } | undefined;
  return {
    get() {
      if (!last) return undefined;
      const age = performance.now() - last.tick;
      return age < READING_LIFETIME && Math.abs(Date.now() - last.at - age) < PRECISION ? last.offset : undefined;
    },
    set(offset) {
      last = { offset, at: Date.now(), tick: performance.now() };
    },
  };
}

/** The time in milliseconds. An offset past the limit is not believed. */
export function correctedNow(offset = 0): number {
  return Date.now() + (Math.abs(offset) <= MAX_OFFSET ? offset : 0);
}

export function correctedSeconds(offset: number | undefined): number {
  return Math.floor(correctedNow(offset) / 1000);
}

/** Such as "10 minutes", whichever way the offset goes. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const [unit, length] =
    size < 59.5 * MINUTE ? ['minute', MINUTE] : size < 47.5 * HOUR ? ['hour', HOUR] : ['day', 24 * HOUR];
  const count = Math.round(size / length);
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

/** With no full stop. Nothing, if the clock is near enough. */
export function describeOffset(offset = 0): string | undefined {
  if (Math.abs(offset) < WORTH_TELLING) return undefined;
  return `Your computer's clock is ${formatOffset(offset)} ${offset > 0 ? 'slow' : 'fast'}`;
}

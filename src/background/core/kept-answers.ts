// Answers are kept for a relay that lost its port as one was sent, and for a page in the back/forward cache.
import { byteLength } from '../../common/text.ts';
import { MINUTE } from '../../common/time.ts';
import type { Answer } from '../../messages/ui.ts';
import { type Caller, portOf } from './callers.ts';

export interface KeptAnswer {
  caller: Caller;
  outcome: Answer;
  bytes: number;
  keptUntil: number;
}

const MAX_KEPT = 100;
/** Longer than a browser keeps a page that was left. */
const LIFETIME = 60 * MINUTE;
/** Each change of the queue stores them all again, so a large one goes soon if its page was there to get it. */
const LARGE = { bytes: 16_000, lifetime: MINUTE };

export const bytesOf = (value: unknown): number => byteLength(JSON.stringify(value));

export function toKeptAnswer(caller: Caller, outcome: Answer): KeptAnswer {
  const bytes = bytesOf({ caller, outcome });
  const lifetime = bytes > LARGE.bytes && portOf(caller) ? LARGE.lifetime : LIFETIME;
  return { caller, outcome, bytes, keptUntil: Date.now() + lifetime };
}

/** The newest that fit in `room` bytes. Both lists have the newest first. */
export function fitAnswers(answers: KeptAnswer[], room: number): KeptAnswer[] {
  const kept: KeptAnswer[] = [];
  let left = room;
  for (const answer of answers) {
    if (answer.keptUntil <= Date.now() || answer.bytes > left) continue;
    left -= answer.bytes;
    if (kept.push(answer) === MAX_KEPT) break;
  }
  return kept;
}

import * as v from 'valibot';
import { takes } from './call.ts';
import type { Entry } from './outcomes.ts';

export const activityCalls = {
  /** What the active wallet has sent, newest first. */
  'activity.list': takes({ count: v.pipe(v.number(), v.integer(), v.minValue(1)) }).gives<Entry[]>(),
  'activity.get': takes({ id: v.string() }).gives<Entry>(),
};

import * as v from 'valibot';
import { takes } from './call.ts';
import type { Entry } from './outcomes.ts';

export const activityCalls = {
  /** What the active wallet has sent, newest first. */
  'activity.list': takes({ count: v.pipe(v.number(), v.integer(), v.minValue(1)) }).gives<Entry[]>(),
  'activity.get': takes({ id: v.string() }).gives<Entry>(),
  /** The active wallet's recent sends that were not made, and that the user has neither looked at nor made since. */
  'activity.unsent': takes().gives<Entry[]>(),
  'activity.markSeen': takes({ id: v.string() }).gives(),
};

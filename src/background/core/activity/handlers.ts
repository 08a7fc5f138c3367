import { readWallet } from '../../../keyring/wallets.ts';
import type { activityCalls } from '../../../messages/activity.ts';
import type { Handlers } from '../../../messages/call.ts';
import { listActivity, requireActivity, toEntry } from './entries.ts';

export const activityHandlers: Handlers<typeof activityCalls> = {
  'activity.list': async ({ count }) => (await listActivity((await readWallet()).id, count)).map(toEntry),
  'activity.get': async ({ id }) => toEntry(await requireActivity(id)),
};

import { readWallet } from '../../keyring/wallets.ts';
import type { activityCalls } from '../../messages/activity.ts';
import type { Handlers } from '../../messages/call.ts';
import { listActivity, requireActivity } from './entries.ts';

export const activityHandlers: Handlers<typeof activityCalls> = {
  'activity.list': async ({ count }) => listActivity((await readWallet()).id, count),
  'activity.get': ({ id }) => requireActivity(id),
};

import { readWallet } from '../../../keyring/wallets.ts';
import type { activityCalls } from '../../../messages/activity.ts';
import type { Handlers } from '../../../messages/call.ts';
import { isBeingSigned, listActivity, requireActivity, toEntry } from './entries.ts';
import { listUnseen, markSeen } from './unsent.ts';

export const activityHandlers: Handlers<typeof activityCalls> = {
  'activity.list': async ({ count }) =>
    (await listActivity((await readWallet()).id, count, (entry) => !isBeingSigned(entry))).map(toEntry),
  'activity.get': async ({ id }) => toEntry(await requireActivity(id)),
  'activity.unsent': async () => (await listUnseen((await readWallet()).id)).map(toEntry),
  'activity.markSeen': ({ id }) => markSeen(id),
};

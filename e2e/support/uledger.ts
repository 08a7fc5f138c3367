import type { Activity } from '../../src/messages/activity.ts';
import type { UledgerNetwork } from '../../src/messages/networks.ts';
import type { FormValues, PayloadType } from '../../src/uledger/payloads.ts';
import type { Calls } from './calls.ts';

/** Sends from the selected account as a form would, and waits for the outcome. */
export async function sendUledger(
  wallet: Calls,
  payloadType: PayloadType,
  form: FormValues = {},
  to = '',
): Promise<Activity> {
  const accountId = (await wallet.home()).uledger.id;
  const { activityId } = await wallet.confirm(await wallet.call('uledger.send', { accountId, payloadType, form, to }));
  return wallet.settled(activityId);
}

export async function editUledgerNetwork(wallet: Calls, change: Partial<UledgerNetwork>): Promise<void> {
  await wallet.call('networks.save', { network: { ...(await wallet.home()).networks.uledger, ...change } });
}

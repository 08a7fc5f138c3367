import type { Activity } from '../../src/messages/activity.ts';
import type { UledgerNetwork } from '../../src/messages/networks.ts';
import type { FormValues, PayloadType } from '../../src/uledger/payloads.ts';
import type { View } from './view.ts';
import type { Wallet } from './wallet.ts';

/** Sends from the selected account as a form would, and waits for the outcome. */
export async function sendUledger(
  wallet: Wallet,
  payloadType: PayloadType,
  form: FormValues = {},
  to = '',
): Promise<Activity> {
  const accountId = (await wallet.home()).uledger.id;
  const { activityId } = await wallet.confirm(await wallet.call('uledger.send', { accountId, payloadType, form, to }));
  return wallet.settled(activityId);
}

export async function editUledgerNetwork(wallet: Wallet, change: Partial<UledgerNetwork>): Promise<void> {
  await wallet.call('networks.save', { network: { ...(await wallet.home()).networks.uledger, ...change } });
}

/** From the home screen to an entry of ULedger's menu. */
export async function openUledger(popup: View, entry: string): Promise<void> {
  await popup.click('More', 'ULedger');
  await popup.click(entry);
}

/** From a filled-in form through a review that shows `parts`, to the confirmation and back. */
export async function approveInView(view: View, ...parts: (string | RegExp)[]): Promise<void> {
  await view.click('Review');
  await view.see('Reject', ...parts);
  await view.click('Approve');
  await view.see('The chain accepted it');
  await view.click('Done');
}

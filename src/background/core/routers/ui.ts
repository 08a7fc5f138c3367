// Everything that our own pages ask comes through here. No web page can reach any of it.
import * as v from 'valibot';
import type browser from 'webextension-polyfill';
import { toFailure, WalletError } from '../../../common/errors.ts';
import { parse } from '../../../common/parse.ts';
import { assertUnlocked } from '../../../keyring/lock.ts';
import type { Answer, CallName } from '../../../messages/ui.ts';
import { featureOf, findOwn } from '../features/registry.ts';

/** Every other call is refused while the wallet is locked. */
const OPEN_WHILE_LOCKED: string[] = [
  'wallet.state',
  'wallet.create',
  'wallet.checkPhrase',
  'wallet.findWords',
  'wallet.reviewWords',
  'wallet.import',
  'wallet.restoreBackup',
  'wallet.unlock',
  'wallet.lock',
  'wallet.exportStoredCopies',
  'wallet.pendingSends',
  'wallet.reset',
  'approvals.waiting',
  'approvals.reject',
  'approvals.rejectAll',
  'approvals.closeWindow',
  // So that a profile can be set to the local networks before it has a wallet.
  'networks.save',
  'networks.select',
] satisfies CallName[];

const Message = v.object({ name: v.string(), params: v.optional(v.unknown(), {}) });

/** A content script has our id too, and an approval window has a tab: only the origin tells our pages apart. */
export function isOwnPage(sender: browser.Runtime.MessageSender): boolean {
  return (sender as { origin?: string }).origin === location.origin;
}

export async function answerUi(message: unknown): Promise<Answer> {
  try {
    const { name, params } = parse(Message, message, 'The message');
    const feature = await featureOf(name);
    const [call, handle] = [findOwn(feature?.calls, name), findOwn(feature?.handlers, name)];
    if (!call || !handle) throw new WalletError('unsupported', 'The worker has no such call.');
    if (!OPEN_WHILE_LOCKED.includes(name)) await assertUnlocked();
    return { result: await handle(parse(call.params, params, 'params') as never) };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

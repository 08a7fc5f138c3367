import * as v from 'valibot';
import type browser from 'webextension-polyfill';
import { toFailure, WalletError } from '../common/errors.ts';
import { parse } from '../common/parse.ts';
import { assertUnlocked } from '../keyring/lock.ts';
import type { Handlers } from '../messages/call.ts';
import { type Answer, type CallName, uiCalls } from '../messages/ui.ts';
import { activityHandlers } from './activity/handlers.ts';
import { approvalHandlers } from './approvals/handlers.ts';
import { didConnectHandlers } from './did-connect/handlers.ts';
import { identityHandlers } from './identity/handlers.ts';
import { networkHandlers } from './networks/handlers.ts';
import { siteHandlers } from './sites/handlers.ts';
import { tonHandlers } from './ton/handlers.ts';
import { tonConnectHandlers } from './ton-connect/handlers.ts';
import { uledgerHandlers } from './uledger/handlers.ts';
import { walletHandlers } from './wallet/handlers.ts';

const handlers: Handlers<typeof uiCalls> = {
  ...walletHandlers,
  ...approvalHandlers,
  ...activityHandlers,
  ...siteHandlers,
  ...networkHandlers,
  ...tonHandlers,
  ...tonConnectHandlers,
  ...uledgerHandlers,
  ...identityHandlers,
  ...didConnectHandlers,
};

/** Every other call is refused while the wallet is locked. */
const OPEN_WHILE_LOCKED: CallName[] = [
  'wallet.state',
  'wallet.create',
  'wallet.checkPhrase',
  'wallet.import',
  'wallet.restoreBackup',
  'wallet.unlock',
  'wallet.lock',
  'wallet.exportStoredCopies',
  'wallet.reset',
  'approvals.waiting',
  'approvals.reject',
  'approvals.rejectAll',
  'approvals.closeWindow',
  // So that a profile can be set to the local networks before it has a wallet.
  'networks.save',
  'networks.select',
];

const Message = v.object({ name: v.string(), params: v.optional(v.unknown(), {}) });

/** A content script has our id too, and an approval window has a tab: only the origin tells our pages apart. */
export function isOwnPage(sender: browser.Runtime.MessageSender): boolean {
  return (sender as { origin?: string }).origin === location.origin;
}

export async function answerUi(message: unknown): Promise<Answer> {
  try {
    const { name, params } = parse(Message, message, 'The message');
    if (!isCallName(name)) throw new WalletError('unsupported', 'The worker has no such call.');
    if (!OPEN_WHILE_LOCKED.includes(name)) await assertUnlocked();
    const handle = handlers[name] as (params: unknown) => Promise<unknown>;
    return { result: await handle(parse(uiCalls[name].params, params, 'params')) };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

function isCallName(name: string): name is CallName {
  return Object.hasOwn(uiCalls, name);
}

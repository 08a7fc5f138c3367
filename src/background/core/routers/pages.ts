// Everything a web page can reach comes through here.
import * as v from 'valibot';
import type browser from 'webextension-polyfill';
import { toFailure, WalletError } from '../../../common/errors.ts';
import { isSecure } from '../../../common/urls.ts';
import { attach, type Caller, detach, LATER, portOf, reply } from '../callers.ts';
import { featureOf, findOwn } from '../features/registry.ts';
import { cancelRequests, resumeCall } from '../queue.ts';
import { rememberTab } from '../sites/tabs.ts';
import { parsePageRequest } from './page-request.ts';

const PortRequest = v.object({ callId: v.pipe(v.string(), v.maxLength(64)), text: v.optional(v.string()) });

type Sender = browser.Runtime.MessageSender & { origin?: string; documentLifecycle?: string };

export function servePage(port: browser.Runtime.Port): void {
  const sender: Sender = port.sender ?? {};
  port.onMessage.addListener(async (message) => {
    if (!v.is(PortRequest, message)) return;
    const caller = { origin: sender.origin ?? 'null', callId: message.callId };
    attach(caller, port);
    try {
      assertTopLevelSite(sender);
      const [, result] = await Promise.all([
        // A tab that misses an event is no reason to fail a call that is already under way.
        rememberTab(caller.origin, sender.tab?.id).catch(() => undefined),
        message.text === undefined ? resumeCall(caller) : runMethod(message.text, caller),
      ]);
      if (result !== LATER) reply(caller, { result });
    } catch (error) {
      reply(caller, { failure: toFailure(error) });
    }
  });
  port.onDisconnect.addListener(async () => {
    await cancelRequests(({ caller }) => portOf(caller) === port, 'The page that asked has been closed.');
    detach(port);
  });
}

/** A frame must not borrow a grant, and a sandboxed page has no origin to hold one. */
function assertTopLevelSite({ origin = 'null', frameId, documentLifecycle = 'active' }: Sender): void {
  if (frameId !== 0 || documentLifecycle !== 'active' || !URL.canParse(origin) || !isSecure(new URL(origin))) {
    throw new WalletError('notConnected', 'Tessera serves only the top frame of an https or loopback page.');
  }
}

async function runMethod(text: string, caller: Caller): Promise<unknown> {
  const { method, params } = parsePageRequest(text);
  const run = findOwn((await featureOf(method))?.methods, method);
  if (!run) throw new WalletError('unsupported', 'Tessera has no method of that name.');
  return run(params, caller);
}

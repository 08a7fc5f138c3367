// Everything a web page can reach comes through here.
import * as v from 'valibot';
import type browser from 'webextension-polyfill';
import { toFailure, WalletError } from '../../common/errors.ts';
import { isSecure } from '../../common/urls.ts';
import { cancelRequests, resumeCall } from '../approvals/queue.ts';
import { didConnectMethods } from '../did-connect/methods.ts';
import { identityMethods } from '../identity/methods.ts';
import { siteMethods } from '../sites/methods.ts';
import { rememberTab } from '../sites/tabs.ts';
import { tonConnectMethods } from '../ton-connect/methods.ts';
import { uledgerMethods } from '../uledger/methods.ts';
import { attach, type Caller, detach, LATER, type PageMethods, portOf, reply } from './caller.ts';
import { parsePageRequest } from './request.ts';

const methods: PageMethods = {
  ...siteMethods,
  ...identityMethods,
  ...uledgerMethods,
  ...tonConnectMethods,
  ...didConnectMethods,
};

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
      await rememberTab(caller.origin, sender.tab?.id);
      const result = await (message.text === undefined ? resumeCall(caller) : runMethod(message.text, caller));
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

function runMethod(text: string, caller: Caller): Promise<unknown> {
  const { method, params } = parsePageRequest(text);
  const run = Object.hasOwn(methods, method) ? methods[method] : undefined;
  if (!run) throw new WalletError('unsupported', 'Tessera has no method of that name.');
  return run(params, caller);
}

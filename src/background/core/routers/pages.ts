// Everything a web page can reach comes through here.

import * as v from 'valibot';
import type browser from 'webextension-polyfill';
import { toFailure, WalletError } from '../../../common/errors.ts';
import { isSecure } from '../../../common/urls.ts';
import { PRIVATE, placeOf } from '../../../messages/sites.ts';
import { attach, type Caller, detach, keyOf, LATER, PAGE_LEFT, portOf } from '../callers.ts';
import { featureOf, findOwn } from '../features/registry.ts';
import { answerCall, cancelRequests, resumeCall } from '../queue.ts';
import { rememberTab } from '../sites/tabs.ts';
import { parsePageRequest } from './page-request.ts';

const PortRequest = v.object({ callId: v.pipe(v.string(), v.maxLength(64)), text: v.optional(v.string()) });

type Sender = browser.Runtime.MessageSender & { origin?: string; documentLifecycle?: string };

/** The calls whose method has not returned. */
const running = new Map<string, Promise<void>>();

export const isAnyCallRunning = (): boolean => running.size > 0;

export function servePage(port: browser.Runtime.Port): void {
  const sender: Sender = port.sender ?? {};
  port.onMessage.addListener(async (message) => {
    if (!v.is(PortRequest, message)) return;
    const caller = { ...placeOf({ origin: sender.origin ?? 'null', space: spaceOf(sender) }), callId: message.callId };
    const key = keyOf(caller);
    attach(caller, port);
    // A page can leave and come back while its call is still being prepared, which may then answer it.
    if (running.has(key)) await running.get(key);
    if (!portOf(caller)) return;
    const serving = serveCall(caller, sender, message.text).finally(() => running.delete(key));
    running.set(key, serving);
    await serving;
  });
  port.onDisconnect.addListener(async () => {
    const keys = detach(port);
    await cancelRequests(({ caller }) => caller !== undefined && keys.includes(keyOf(caller)), PAGE_LEFT, 'failed');
  });
}

async function serveCall(caller: Caller, sender: Sender, text: string | undefined): Promise<void> {
  try {
    assertTopLevelSite(sender);
    const [, result] = await Promise.all([
      // A tab that misses an event is no reason to fail a call that is already under way.
      rememberTab(caller, sender.tab?.id).catch(() => undefined),
      text === undefined ? resumeCall(caller) : runMethod(text, caller),
    ]);
    if (result !== LATER) await answerCall(caller, { result });
  } catch (error) {
    await answerCall(caller, { failure: toFailure(error) });
  }
}

function spaceOf({ tab }: Sender): string | undefined {
  if (tab?.incognito) return PRIVATE;
  return tab?.cookieStoreId === 'firefox-default' ? undefined : tab?.cookieStoreId;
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

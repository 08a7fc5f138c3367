import browser from 'webextension-polyfill';
import { LOCK_ALARM, readStatus } from '../../keyring/lock.ts';
import { answerOutboxAlarm, OUTBOX_ALARM, runOutbox } from './activity/outbox.ts';
import { finishInterrupted, rejectAll } from './approvals/decide.ts';
import { isApprovalWindow } from './approvals/window.ts';
import type { Listing } from './features/feature.ts';
import { useFeatures } from './features/registry.ts';
import { CORE } from './own-calls.ts';
import { EXPIRY_ALARM, expireRequests } from './queue.ts';
import { servePage } from './routers/pages.ts';
import { answerUi, isOwnPage } from './routers/ui.ts';
import { endPrivateSessionIfOver } from './sites/store.ts';
import { applyUpdateWhenIdle, holdUpdate, UPDATE_ALARM } from './updates.ts';
import { greetNewUser } from './wallet/install.ts';

/** Every listener is added here, at once: a stopped worker is woken only for those. */
export function startCore(features: Listing[]): void {
  useFeatures([CORE, ...features]);

  browser.runtime.onConnect.addListener(servePage);

  browser.runtime.onMessage.addListener((message: unknown, sender: browser.Runtime.MessageSender) =>
    isOwnPage(sender) ? answerUi(message) : undefined,
  );

  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    if (reason === 'install') await greetNewUser();
  });

  browser.runtime.onStartup.addListener(runOutbox);

  browser.runtime.onUpdateAvailable.addListener(holdUpdate);

  browser.alarms.onAlarm.addListener(async ({ name }) => {
    if (name === OUTBOX_ALARM) await answerOutboxAlarm();
    if (name === EXPIRY_ALARM) await expireRequests();
    if (name === UPDATE_ALARM) await applyUpdateWhenIdle();
    // Reading the status past the deadline is what drops the key.
    if (name === LOCK_ALARM) await readStatus();
  });

  browser.windows.onRemoved.addListener(async (windowId) => {
    if (await isApprovalWindow(windowId)) await rejectAll();
    await endPrivateSessionIfOver(windowId);
  });

  // Chromium lets content scripts read storage.local, and so the vault's second copy, unless told not to.
  const local = browser.storage.local as { setAccessLevel?(options: { accessLevel: string }): Promise<void> };
  void local.setAccessLevel?.({ accessLevel: 'TRUSTED_CONTEXTS' }).catch(() => undefined);

  void runOutbox();
  void finishInterrupted();
}

// Which tab last spoke for which origin. It spares us the `tabs` permission, and pages an open port.
import browser from 'webextension-polyfill';
import type { Revocation } from '../../../messages/page.ts';
import { sessionValue } from '../storage/session.ts';

const MAX_REMEMBERED = 200;

const tabs = sessionValue<{ id: number; origin: string }[]>('siteTabs', []);

export async function rememberTab(origin: string, id: number | undefined): Promise<void> {
  await tabs.update((known) => {
    if (id === undefined || known.some((tab) => tab.id === id && tab.origin === origin)) return known;
    return [...known.filter((tab) => tab.id !== id), { id, origin }].slice(-MAX_REMEMBERED);
  });
}

export async function tellTabs(revocation: Revocation): Promise<void> {
  for (const { id } of (await tabs.read()).filter(({ origin }) => origin === revocation.origin)) {
    // It fails for a tab that has been closed.
    void browser.tabs.sendMessage(id, revocation, { frameId: 0 }).catch(() => undefined);
  }
}

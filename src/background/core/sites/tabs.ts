// Which tab last spoke for which origin. It spares us the `tabs` permission, and pages an open port.

import browser from 'webextension-polyfill';
import type { Revocation } from '../../../messages/page.ts';
import { isSamePlace, type Place, placeOf } from '../../../messages/sites.ts';
import { sessionValue } from '../storage/session.ts';

const MAX_REMEMBERED = 200;

const tabs = sessionValue<(Place & { id: number })[]>('siteTabs', []);

export async function rememberTab(place: Place, id: number | undefined): Promise<void> {
  await tabs.update((known) => {
    if (id === undefined || known.some((tab) => tab.id === id && isSamePlace(tab, place))) return known;
    return [...known.filter((tab) => tab.id !== id), { id, ...placeOf(place) }].slice(-MAX_REMEMBERED);
  });
}

export async function tellTabs(place: Place, revoked: Revocation['revoked']): Promise<void> {
  const revocation: Revocation = { origin: place.origin, revoked };
  for (const { id } of (await tabs.read()).filter((tab) => isSamePlace(tab, place))) {
    // It fails for a tab that has been closed.
    void browser.tabs.sendMessage(id, revocation, { frameId: 0 }).catch(() => undefined);
  }
}

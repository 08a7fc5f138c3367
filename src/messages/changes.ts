import browser from 'webextension-polyfill';
import { CHANGED } from './ui.ts';

/** Tells every open page of ours that stored state has changed. A BroadcastChannel would miss private windows. */
export function announceChange(): void {
  // It fails when no page is open.
  void browser.runtime.sendMessage(CHANGED).catch(() => undefined);
}

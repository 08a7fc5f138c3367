// The pages that wait for an answer. Ports die with the worker; the relay then asks again by call id.

import type browser from 'webextension-polyfill';
import { sleep } from '../../common/time.ts';
import type { Ending, PortReply } from '../../messages/page.ts';
import type { Place } from '../../messages/sites.ts';

/** One call from one document. The place is the browser's word, and the id the relay's: the page chooses neither. */
export interface Caller extends Place {
  callId: string;
}

/** What a method returns when the answer has to wait for the user. */
export const LATER = Symbol('later');

/** What a page may ask, by name. Each method parses its own params. */
export type PageMethods = Record<string, (params: unknown, caller: Caller) => Promise<unknown>>;

export const PAGE_LEFT = 'The page that asked has been closed or left.';

const RESUME_ATTEMPTS = 30;

const ports = new Map<string, browser.Runtime.Port>();

export const keyOf = ({ origin, space = '', callId }: Caller): string => `${origin} ${space} ${callId}`;

export function isSameCaller(one: Caller | undefined, other: Caller): boolean {
  return one !== undefined && keyOf(one) === keyOf(other);
}

export function attach(caller: Caller, port: browser.Runtime.Port): void {
  ports.set(keyOf(caller), port);
}

/** Gives the keys of the calls that were waiting on the port. */
export function detach(port: browser.Runtime.Port): string[] {
  const keys = [...ports].flatMap(([key, each]) => (each === port ? key : []));
  for (const key of keys) ports.delete(key);
  return keys;
}

export function portOf(caller: Caller | undefined): browser.Runtime.Port | undefined {
  return caller && ports.get(keyOf(caller));
}

/** Just after the worker starts, a page that is still there needs a moment to say so. */
export async function isStillThere(caller: Caller): Promise<boolean> {
  for (let attempt = 0; attempt < RESUME_ATTEMPTS && !portOf(caller); attempt += 1) await sleep(100);
  return portOf(caller) !== undefined;
}

function tell(caller: Caller, news: Ending | { isSigning: true }): void {
  try {
    portOf(caller)?.postMessage({ callId: caller.callId, ...news } satisfies PortReply);
  } catch {
    // The page has just gone, and nobody is left to tell.
  }
}

/** From here on, a page that loses touch with the wallet takes the outcome for unknown. */
export function announceSigning(caller: Caller): void {
  tell(caller, { isSigning: true });
}

export function reply(caller: Caller, ending: Ending): void {
  tell(caller, ending);
  ports.delete(keyOf(caller));
}

// The pages that wait for an answer. Ports die with the worker; the relay then asks again by call id.
import type browser from 'webextension-polyfill';
import { sleep } from '../../common/time.ts';
import type { PortReply } from '../../messages/page.ts';
import type { Answer } from '../../messages/ui.ts';

/** One call from one document. The origin is the browser's word, and the id the relay's: the page chooses neither. */
export interface Caller {
  origin: string;
  callId: string;
}

/** What a method returns when the answer has to wait for the user. */
export const LATER = Symbol('later');

/** What a page may ask, by name. Each method parses its own params. */
export type PageMethods = Record<string, (params: unknown, caller: Caller) => Promise<unknown>>;

const RESUME_ATTEMPTS = 30;

const ports = new Map<string, browser.Runtime.Port>();

const keyOf = ({ origin, callId }: Caller): string => `${origin} ${callId}`;

export function isSameCaller(one: Caller | undefined, other: Caller): boolean {
  return one !== undefined && keyOf(one) === keyOf(other);
}

export function attach(caller: Caller, port: browser.Runtime.Port): void {
  ports.set(keyOf(caller), port);
}

export function detach(port: browser.Runtime.Port): void {
  for (const [key, each] of ports) if (each === port) ports.delete(key);
}

export function portOf(caller: Caller | undefined): browser.Runtime.Port | undefined {
  return caller && ports.get(keyOf(caller));
}

/** Just after the worker starts, a page that is still there needs a moment to say so. */
export async function isStillThere(caller: Caller): Promise<boolean> {
  for (let attempt = 0; attempt < RESUME_ATTEMPTS && !portOf(caller); attempt += 1) await sleep(100);
  return portOf(caller) !== undefined;
}

export function reply(caller: Caller, outcome: Answer): void {
  const port = portOf(caller);
  ports.delete(keyOf(caller));
  try {
    port?.postMessage({ callId: caller.callId, outcome } satisfies PortReply);
  } catch {
    // The page has just gone, and nobody is left to tell.
  }
}

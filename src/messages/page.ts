// What passes between a page's provider, the relay and the worker.
import type { GrantName } from './sites.ts';
import type { Answer } from './ui.ts';

export const TO_WALLET = 'tessera:request';
export const TO_PAGE = 'tessera:reply';

/** `text` is the JSON of `{ method, params }`. It stays text until the worker has checked its size and depth. */
export interface PageRequest {
  channel: typeof TO_WALLET;
  id: number;
  text: string;
}

/** The provider dispatches this on the window with a call's id. The relay that took the call cancels it. */
export const ROLL_CALL = 'tessera:roll-call';

export const RELOAD = 'Tessera has been updated or turned off. Reload the page.';

/** `isLost` marks a failure that says only that the true answer cannot be had. */
export interface Ending {
  outcome: Answer;
  isLost?: boolean;
}

export type PageReply = { channel: typeof TO_PAGE } & (
  | ({ id: number } & Ending)
  // Not `id`: after an update Firefox leaves the old provider in the page, which would take that for the answer.
  | { signing: number }
  | { revoked: GrantName[] }
  | { listedKey: string }
);

/** Without `text`, the relay is asking again for the answer to a call whose port it lost. */
export interface PortRequest {
  callId: string;
  text?: string;
}

/** `isSigning` comes before anything is signed, so that the page knows it even if it hears nothing more. */
export type PortReply = { callId: string } & (Ending | { isSigning: true });

/** Sent to a tab, which may since have gone to another site: the relay passes it on only at that origin. */
export interface Revocation {
  origin: string;
  revoked: GrantName[];
}

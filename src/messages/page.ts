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

export type PageReply = { channel: typeof TO_PAGE } & (
  | { id: number; outcome: Answer }
  | { revoked: GrantName[] }
  | { listedKey: string }
);

/** Without `text`, the relay is asking again for the answer to a call it sent before the worker stopped. */
export interface PortRequest {
  callId: string;
  text?: string;
}

export interface PortReply {
  callId: string;
  outcome: Answer;
}

/** Sent to a tab, which may since have gone to another site: the relay passes it on only at that origin. */
export interface Revocation {
  origin: string;
  revoked: GrantName[];
}

import { send } from './transport.ts';

/** What ArcBlock's pages call. They learn the outcome from their own server, and the rest of `request` is unsigned. */
export function open(request?: { url?: unknown }): void {
  void send('abt_open', { url: request?.url });
}

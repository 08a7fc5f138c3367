import { render, type VNode } from 'preact';
import { call } from '../../messages/client.ts';

const POSTPONE_INTERVAL = 10_000;

/** Draws one of our pages. The user's own clicks and keys in it are the only thing that postpones the lock. */
export function mount(page: VNode): void {
  let postponedAt = 0;
  for (const type of ['pointerdown', 'keydown']) {
    addEventListener(type, () => {
      if (Math.abs(Date.now() - postponedAt) < POSTPONE_INTERVAL) return;
      postponedAt = Date.now();
      // It fails while locked, when there is nothing to postpone.
      void call('wallet.postponeLock', {}).catch(() => undefined);
    });
  }
  render(<main>{page}</main>, document.body);
}

import type { VNode } from 'preact';
import { useLive } from '../kit/hooks.ts';
import { Notice, Safe } from '../kit/status.tsx';

const MAX_NAMED = 5;

/** Before a wallet is removed, or with no `walletId` before a reset. */
export function PendingSends({ walletId }: { walletId?: string }): VNode | null {
  const { data: sends = [] } = useLive('wallet.pendingSends', { walletId });
  if (sends.length === 0) return null;
  const isOne = sends.length === 1;
  return (
    <Notice tone="caution">
      <strong>{isOne ? 'A send is' : `${sends.length} sends are`} still on the way.</strong>
      {sends.slice(0, MAX_NAMED).map(
        ({ title, summary }, index) =>
          title && (
            <p key={index}>
              <Safe>{summary ? `${title}: ${summary}` : title}</Safe>
            </p>
          ),
      )}
      <p>
        {isOne ? 'It' : 'They'} may still go through, and Tessera could no longer tell you. Wait, or check on the
        network before you pay again.
      </p>
    </Notice>
  );
}

import type { VNode } from 'preact';
import type { Home } from '../../messages/wallet.ts';
import { Card } from '../home/card.tsx';

export function UledgerCard({ home }: { home: Home | undefined }): VNode {
  return (
    <Card title="ULedger" network={home?.networks.uledger} headline="" detail={home?.wallet.name}>
      {null}
    </Card>
  );
}

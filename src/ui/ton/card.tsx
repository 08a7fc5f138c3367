import type { VNode } from 'preact';
import type { Home } from '../../messages/wallet.ts';
import { Card } from '../home/card.tsx';

export function TonCard({ home }: { home: Home | undefined }): VNode {
  return (
    <Card title="TON" network={home?.networks.ton} headline="" detail={home?.wallet.name}>
      {null}
    </Card>
  );
}

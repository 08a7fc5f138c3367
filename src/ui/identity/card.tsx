import type { VNode } from 'preact';
import type { Home } from '../../messages/wallet.ts';
import { Card } from '../home/card.tsx';

export function IdentityCard({ home }: { home: Home | undefined }): VNode {
  return (
    <Card title="Identity" headline="" detail={home?.wallet.name}>
      {null}
    </Card>
  );
}

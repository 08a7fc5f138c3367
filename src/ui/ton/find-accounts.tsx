import type { VNode } from 'preact';
import { Button } from '../kit/buttons.tsx';
import { Screen } from '../kit/screen.tsx';

export function FindTonAccounts({ onDone }: { walletId: string; onDone(): void }): VNode {
  return <Screen title="Choose your TON accounts" onBack={null} footer={<Button onClick={onDone}>Continue</Button>} />;
}

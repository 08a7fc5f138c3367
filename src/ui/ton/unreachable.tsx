import { CloudOff } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../kit/buttons.tsx';
import { goBack, replace } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message } from '../kit/status.tsx';
import { Networks } from '../networks/networks.tsx';

/** Why the home card has no answer from its node. */
export function Unreachable({ reason, onRetry }: { reason: string; onRetry(): unknown }): VNode {
  function retry(): void {
    goBack();
    onRetry();
  }

  const footer = (
    <>
      <Button onClick={() => replace(<Networks chain="ton" />)}>Networks</Button>
      <Button look="primary" onClick={retry}>
        Try again
      </Button>
    </>
  );
  return (
    <Screen title="TON network" footer={footer}>
      <Message icon={CloudOff} title="No answer from the node">
        {`${reason} Your funds are not affected.`}
      </Message>
    </Screen>
  );
}

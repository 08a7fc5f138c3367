import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { call } from '../messages/client.ts';
import { SiteRequests } from './approvals/site-requests.tsx';
import { Button } from './kit/buttons.tsx';
import { useLive } from './kit/hooks.ts';
import { Gate } from './wallet/gate.tsx';

export function ApprovalWindow(): VNode {
  const state = useLive('wallet.state', {});
  const { data: waiting } = useLive('approvals.waiting', {});
  const isPointless = waiting?.length === 0 && state.data !== undefined && state.data.status !== 'unlocked';

  useEffect(() => {
    if (isPointless) void call('approvals.closeWindow', {});
  }, [isPointless]);

  const reject = <Button onClick={() => call('approvals.rejectAll', {})}>Reject</Button>;
  return (
    <Gate state={state} asker={waiting?.[0]?.origin} other={reject}>
      <SiteRequests
        waiting={waiting}
        lastSendId={state.data?.status === 'unlocked' ? state.data.home.lastSendId : undefined}
      />
    </Gate>
  );
}

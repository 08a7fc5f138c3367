import type { VNode } from 'preact';
import { useLive } from './kit/hooks.ts';
import { Stack } from './kit/navigation.tsx';
import { Welcome } from './onboarding/welcome.tsx';
import { TAB_SCREENS } from './tab-screens.ts';
import { Gate } from './wallet/gate.tsx';

const Named = TAB_SCREENS.get(location.hash.slice(1));

export function Tab(): VNode {
  const state = useLive('wallet.state', {});
  const { data } = state;
  // Set-up goes from empty to unlocked halfway through, and its screens must outlast that.
  if (!Named && (data?.status === 'empty' || data?.status === 'unlocked')) {
    return (
      <Stack>
        <Welcome isFirst={data.status === 'empty'} isStoreMissing={'trouble' in data && data.trouble !== undefined} />
      </Stack>
    );
  }
  return <Gate state={state}>{Named && data?.status === 'unlocked' ? <Named home={data.home} /> : <div />}</Gate>;
}

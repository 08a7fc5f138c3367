import type { VNode } from 'preact';
import { HomeScreen } from './home/home.tsx';
import { useLive } from './kit/hooks.ts';
import { Gate } from './wallet/gate.tsx';
import { useGuess } from './wallet/guess.ts';

export function Popup(): VNode {
  const state = useLive('wallet.state', {});
  return (
    <Gate state={state} guess={useGuess(state.data?.status)}>
      <HomeScreen home={state.data?.status === 'unlocked' ? state.data.home : undefined} />
    </Gate>
  );
}

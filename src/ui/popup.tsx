import type { VNode } from 'preact';
import { HomeScreen } from './home/home.tsx';
import { useLive } from './kit/hooks.ts';
import { StorageTrouble } from './storage/notice.tsx';
import { Gate } from './wallet/gate.tsx';
import { useGuess } from './wallet/guess.ts';

export function Popup(): VNode {
  const state = useLive('wallet.state', {});
  const home = state.data?.status === 'unlocked' ? state.data.home : undefined;
  return (
    <Gate state={state} guess={useGuess(state.data?.status)}>
      {home?.trouble === 'noDatabase' ? <StorageTrouble home={home} /> : <HomeScreen home={home} />}
    </Gate>
  );
}

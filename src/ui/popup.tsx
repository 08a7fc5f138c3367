import type { VNode } from 'preact';
import { seemsUnlocked } from '../messages/client.ts';
import { HomeScreen } from './home/home.tsx';
import { useLive } from './kit/hooks.ts';
import { mount } from './kit/mount.tsx';
import { Gate } from './wallet/gate.tsx';

function Popup({ guess }: { guess: 'locked' | 'unlocked' }): VNode {
  const state = useLive('wallet.state', {});
  return (
    <Gate state={state} guess={guess}>
      <HomeScreen home={state.data?.status === 'unlocked' ? state.data.home : undefined} />
    </Gate>
  );
}

void seemsUnlocked().then((isUnlocked) => mount(<Popup guess={isUnlocked ? 'unlocked' : 'locked'} />));

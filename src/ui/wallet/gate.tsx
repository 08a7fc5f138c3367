import { Wallet } from 'lucide-preact';
import type { VNode } from 'preact';
import type { WalletState } from '../../messages/wallet.ts';
import { Button } from '../kit/buttons.tsx';
import type { Loading } from '../kit/hooks.ts';
import { lazy, openTab, Stack } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message } from '../kit/status.tsx';
import { Unlock } from './unlock.tsx';

const Unreadable = lazy(async () => (await import('./unreadable.tsx')).Unreadable);

interface GateProps {
  state: Loading<WalletState>;
  /** Taken to be so until the worker has answered. */
  guess?: 'locked' | 'unlocked';
  /** The origin of the site whose request waits. */
  asker?: string;
  /** Beside the main button of the screens that stand in the way. */
  other?: VNode;
  children: VNode;
}

/** Shows its child once the wallet is unlocked, and until then whatever is needed to get there. */
export function Gate({ state, guess, asker, other, children }: GateProps): VNode {
  const status = state.data?.status ?? (state.failure ? undefined : guess);
  const screens = {
    unlocked: children,
    locked: <Unlock asker={asker} other={other} />,
    empty: <NoWallet other={other} />,
    damaged: <Unreadable isStoreMissing={state.data?.status === 'damaged' && state.data.trouble !== undefined} />,
    newer: <Unreadable isNewer />,
  };
  if (status) return <Stack key={status}>{screens[status]}</Stack>;
  return (
    <Screen title="Tessera">
      <Loaded of={state}>{() => null}</Loaded>
    </Screen>
  );
}

function NoWallet({ other }: Pick<GateProps, 'other'>): VNode {
  const footer = (
    <>
      {other}
      <Button look="primary" onClick={openTab}>
        Set up Tessera
      </Button>
    </>
  );
  return (
    <Screen title="Tessera" footer={footer}>
      <Message icon={Wallet} title="There is no wallet here yet">
        Create one or bring your own. It takes about two minutes.
      </Message>
    </Screen>
  );
}

import { ChevronDown } from 'lucide-preact';
import type { FunctionComponent, VNode } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import { LOCAL_TON_NETWORK } from '../../messages/ton-ids.ts';
import type { Home } from '../../messages/wallet.ts';
import { formatCoins } from '../../ton/coin.ts';
import { Button } from '../kit/buttons.tsx';
import { Card } from '../kit/card.tsx';
import { useAction, useLoad } from '../kit/hooks.ts';
import { IsOnTop, lazy, show } from '../kit/navigation.tsx';
import { Safe, Spinner } from '../kit/status.tsx';
import { useRounds } from '../kit/timers.ts';
import { NetworkBadge } from '../networks/badge.tsx';
import { ClockNotice } from './clock-notice.tsx';
import { scopeOf } from './scope.ts';

const Send = lazy(async () => (await import('./send.tsx')).Send);
const Receive = lazy(async () => (await import('./receive.tsx')).Receive);
const Tokens = lazy(async () => (await import('./tokens.tsx')).Tokens);
const History = lazy(async () => (await import('./history.tsx')).History);
const Accounts = lazy(async () => (await import('./accounts.tsx')).Accounts);
const Unreachable = lazy(async () => (await import('./unreachable.tsx')).Unreachable);

const REFRESH_INTERVAL = 20_000;

export function TonCard({ home }: { home: Home | undefined }): VNode {
  const scope = home && scopeOf(home);
  const network = home?.networks.ton;
  const round = useRounds(REFRESH_INTERVAL);
  // Under a send's own screen, home does not ask: it would take the node's turn from the confirmation.
  const sends = useRef<unknown>(undefined);
  if (useContext(IsOnTop)) sends.current = [home?.sending, home?.lastSendId];
  const { data: account } = useLoad('ton.account', scope, network?.isTestnet);
  const balance = useLoad('ton.balance', scope, JSON.stringify([round, network, sends.current]));
  const faucet = useAction();

  const open = (Screen: FunctionComponent<{ home: Home }>) => () => home && show(<Screen home={home} />);
  const draw = (): Promise<void> =>
    faucet.run(async () => {
      try {
        if (scope) await call('ton.faucet', scope);
        balance.reload();
      } catch (error) {
        show(<Unreachable reason={(error as Error).message} onRetry={draw} />);
      }
    });

  const { failure } = balance;
  const nano = balance.data ?? account?.lastBalance;
  const headline = nano ? <span class={balance.data && !failure ? '' : 'muted'}>{formatCoins(nano)}</span> : undefined;
  const detail = home && account && (
    <span class="ton-account-line">
      <button type="button" title="Switch account" onClick={open(Accounts)}>
        <span class="unseen">Account </span>
        <span class="one-line">
          {shorten(account.address, 4)} ·{' '}
          <Safe>{home.ton.source === 'watched' ? home.ton.name : home.ton.version}</Safe>
        </span>
        <ChevronDown />
      </button>
      {failure ? (
        <button
          type="button"
          class="ton-aside"
          onClick={() => show(<Unreachable reason={failure.message} onRetry={balance.reload} />)}
        >
          {nano ? 'Offline: last known' : 'Offline'}
        </button>
      ) : (
        network?.id === LOCAL_TON_NETWORK && (
          <button type="button" class="ton-aside" disabled={faucet.isBusy} onClick={draw}>
            {faucet.isBusy ? 'Getting coins…' : 'Get test coins'}
          </button>
        )
      )}
    </span>
  );

  const isWatched = home?.ton.source === 'watched';
  const placeholder = failure ? <span class="muted">Balance unknown</span> : <Spinner label="Loading the balance" />;
  return (
    <>
      {network && <ClockNotice networkId={network.id} replies={failure ? undefined : balance.count} />}
      <Card
        title="TON"
        aside={network && <NetworkBadge title="TON" network={network} />}
        headline={headline ?? placeholder}
        detail={detail || <span class="ton-account-line" />}
      >
        <Button look="soft" isDisabled={!home || isWatched} onClick={open(Send)}>
          {isWatched ? 'Watch-only' : 'Send'}
        </Button>
        <Button isDisabled={!home} onClick={open(Receive)}>
          Receive
        </Button>
        <Button isDisabled={!home} onClick={open(Tokens)}>
          Tokens
        </Button>
        <Button isDisabled={!home} onClick={open(History)}>
          History
        </Button>
      </Card>
    </>
  );
}

import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import type { Home } from '../../messages/wallet.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import type { PayloadType } from '../../uledger/payloads.ts';
import { Button } from '../kit/buttons.tsx';
import { Card } from '../kit/card.tsx';
import { lazy, show } from '../kit/navigation.tsx';
import { NetworkBadge } from '../networks/badge.tsx';
import { nameStanding, useStanding } from './standing.ts';

const TransactionForm = lazy(async () => (await import('./transaction-form.tsx')).TransactionForm);
const Receive = lazy(async () => (await import('./receive.tsx')).Receive);
const Menu = lazy(async () => (await import('./menu.tsx')).Menu);

export function UledgerCard({ home }: { home: Home | undefined }): VNode {
  const standing = useStanding(home);
  const account = home?.uledger;
  const isWatched = account?.source === 'watched';
  const needsRegistration = standing.data?.isRegistered === false && !isWatched;
  const detail = account && [shorten(account.address), isWatched ? 'watch-only' : KEY_TYPE_NAMES[account.keyType]];
  const open = (payloadType: PayloadType) => () =>
    home && show(<TransactionForm home={home} payloadType={payloadType} />);

  return (
    <Card
      title="ULedger"
      aside={home && <NetworkBadge title="ULedger" network={home.networks.uledger} />}
      headline={home && nameStanding(standing)}
      detail={standing.failure?.message ?? detail?.join(' · ')}
    >
      {standing.failure ? (
        <Button look="soft" onClick={standing.reload}>
          Try again
        </Button>
      ) : (
        <Button
          look="soft"
          isDisabled={!home || isWatched}
          onClick={open(needsRegistration ? 'CREATE_WALLET' : 'DATA')}
        >
          {needsRegistration ? 'Register' : 'Write data'}
        </Button>
      )}
      <Button isDisabled={!home || isWatched} onClick={open('TRANSFER_TOKEN')}>
        Send
      </Button>
      <Button isDisabled={!home} onClick={() => home && show(<Receive home={home} />)}>
        Receive
      </Button>
      <Button isDisabled={!home} onClick={() => home && show(<Menu home={home} />)}>
        More
      </Button>
    </Card>
  );
}

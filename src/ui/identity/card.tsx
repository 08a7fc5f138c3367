import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import type { Home } from '../../messages/wallet.ts';
import { Button } from '../kit/buttons.tsx';
import { Card } from '../kit/card.tsx';
import { useLive } from '../kit/hooks.ts';
import { lazy, show } from '../kit/navigation.tsx';

const IdentityScreen = lazy(async () => (await import('./identity.tsx')).IdentityScreen);
const ShowDid = lazy(async () => (await import('./show-did.tsx')).ShowDid);
const SigningLog = lazy(async () => (await import('./log.tsx')).SigningLog);

export function IdentityCard({ home }: { home: Home | undefined }): VNode {
  const { data, failure } = useLive('identity.summary', home && { walletId: home.wallet.id });
  return (
    <Card
      title="Identity"
      headline={data && shorten(data.address)}
      detail={data ? `Main DID · ${describeSites(data.siteCount)}` : failure?.message}
    >
      <Button look="soft" onClick={() => show(<IdentityScreen />)}>
        Manage
      </Button>
      <Button isDisabled={!data} onClick={() => data && show(<ShowDid did={data.did} />)}>
        Show DID
      </Button>
      <Button onClick={() => show(<SigningLog />)}>Signing log</Button>
    </Card>
  );
}

function describeSites(count: number): string {
  return count === 0 ? 'each site gets another' : `${count} ${count === 1 ? 'site has' : 'sites have'} a DID of yours`;
}

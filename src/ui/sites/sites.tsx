import { Globe } from 'lucide-preact';
import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import { type GrantName, PRIVATE, type Site } from '../../messages/sites.ts';
import { Button } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { useAction, useLive } from '../kit/hooks.ts';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message, Problem } from '../kit/status.tsx';
import { Origin } from './origin.tsx';

const GRANT_LABELS: Record<GrantName, string> = { did: 'Identity', uledger: 'ULedger', ton: 'TON' };

export function Sites(): VNode {
  const sites = useLive('sites.list', {});
  return (
    <Screen title="Connected sites">
      <Loaded of={sites}>
        {(list) =>
          list.length === 0 ? (
            <Message icon={Globe} title="No site is connected">
              A site sees none of your addresses until you approve its request to connect.
            </Message>
          ) : (
            list.map((site) => <SiteCard key={`${site.origin} ${site.space}`} site={site} />)
          )
        }
      </Loaded>
    </Screen>
  );
}

function SiteCard({ site: { origin, space, grants, connectedAt, isBlocked } }: { site: Site }): VNode {
  const { run, isBusy, failure } = useAction();
  const where =
    space &&
    (space === PRIVATE ? 'In private windows, until the last one closes' : `In container ${space.split('-').at(-1)}`);
  return (
    <section class="card" aria-label={where ? `${origin}. ${where}` : origin}>
      <Origin origin={origin} />
      {where && <p class="hint">{where}</p>}
      {Object.entries(grants).map(([name, { address }]) => (
        <div class="inline" key={name}>
          <span class="grow muted">{GRANT_LABELS[name as GrantName]}</span>
          <span class="code">{shorten(address, 10)}</span>
        </div>
      ))}
      <div class="inline">
        <span class="grow hint">{isBlocked ? 'Blocked' : `Since ${formatDate(connectedAt)}`}</span>
        <Button isSmall isBusy={isBusy} onClick={() => run(() => call('sites.revoke', { origin, space }))}>
          {isBlocked ? 'Unblock' : 'Disconnect'}
        </Button>
      </div>
      <Problem failure={failure} />
    </section>
  );
}

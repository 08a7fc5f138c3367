import { ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DidUse, SharedIdentity } from '../../messages/identity.ts';
import { Button } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { Field } from '../kit/form.tsx';
import { useLive } from '../kit/hooks.ts';
import { show } from '../kit/navigation.tsx';
import { Avatar } from '../kit/pictures.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Safe } from '../kit/status.tsx';
import { IdentityDetail } from './detail.tsx';

const PAGE = 30;

/** Not an `Item`, which would cut the origin short. */
export function UseItem({ use, shared }: { use: DidUse; shared: SharedIdentity[] }): VNode {
  const { origin, identity, lastUsedAt } = use;
  const name = shared.find((each) => each.identity.did === identity.did)?.name ?? 'Its own DID';
  return (
    <button type="button" class="item" onClick={() => show(<IdentityDetail did={identity.did} />)}>
      <Avatar seed={origin} />
      <span class="grow">
        <span class="origin">{origin}</span>
        <span class="hint one-line">
          {formatDate(lastUsedAt)} · <Safe>{name}</Safe>
        </span>
      </span>
      <ChevronRight />
    </button>
  );
}

export function AllUses(): VNode {
  const list = useLive('identity.list', {});
  const [search, setSearch] = useState('');
  const [count, setCount] = useState(PAGE);
  const wanted = search.trim().toLowerCase();
  const found = list.data?.uses.filter(({ origin, identity }) =>
    `${origin} ${identity.did}`.toLowerCase().includes(wanted),
  );
  return (
    <Screen title="Sites and their DIDs">
      <Field name="search" label="Find a site or a DID" value={search} onInput={setSearch} isFirst />
      <Loaded of={list}>
        {({ shared }) =>
          found?.length ? (
            <div class="panel">
              {found.slice(0, count).map((use) => (
                <UseItem key={use.origin + use.identity.did} use={use} shared={shared} />
              ))}
            </div>
          ) : (
            <p class="hint">No site matches.</p>
          )
        }
      </Loaded>
      {found && found.length > count && <Button onClick={() => setCount(count + PAGE)}>Show older</Button>}
    </Screen>
  );
}

import {
  Award,
  BadgeCheck,
  FileDown,
  Globe,
  Link,
  PenLine,
  Plus,
  ScanSearch,
  ScrollText,
  UserRound,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { Credentials } from '../did-connect/credentials.tsx';
import { OpenConnectLink } from '../did-connect/open-link.tsx';
import { Button } from '../kit/buttons.tsx';
import { useLive } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { openTab, show } from '../kit/navigation.tsx';
import { Avatar } from '../kit/pictures.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded } from '../kit/status.tsx';
import { CreateIdentity } from './create.tsx';
import { IdentityDetail } from './detail.tsx';
import { InspectDid } from './inspect.tsx';
import { SigningLog } from './log.tsx';
import { EditProfile } from './profile.tsx';
import { SignMessage } from './sign.tsx';
import { AllUses, UseItem } from './uses.tsx';
import { Verify } from './verify.tsx';

const RECENT_USES = 3;

export function IdentityScreen(): VNode {
  const list = useLive('identity.list', {});
  return (
    <Screen title="Identity">
      <Loaded of={list}>
        {({ shared, uses }) => (
          <>
            <div class="panel">
              {shared.map(({ name, identity: { did, address } }) => (
                <Item
                  key={did}
                  before={<Avatar seed={did} />}
                  title={name}
                  detail={shorten(address, 10)}
                  onClick={() => show(<IdentityDetail did={did} />)}
                />
              ))}
            </div>
            <div class="card-actions">
              <Button look="soft" icon={Plus} onClick={() => show(<CreateIdentity />)}>
                Create
              </Button>
              <Button look="soft" icon={FileDown} onClick={() => openTab('import-identity')}>
                Import
              </Button>
            </div>
            <h2>Sites</h2>
            {uses.length === 0 ? (
              <p class="hint">Each site that you sign in to gets a DID of its own, and is listed here.</p>
            ) : (
              <div class="panel">
                {uses.slice(0, RECENT_USES).map((use) => (
                  <UseItem key={use.origin + use.identity.did} use={use} shared={shared} />
                ))}
                {uses.length > RECENT_USES && (
                  <Item before={<Globe />} title={`Show all ${uses.length}`} onClick={() => show(<AllUses />)} />
                )}
              </div>
            )}
            <Tools />
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function Tools(): VNode {
  return (
    <>
      <h2>Records</h2>
      <div class="panel">
        <Item before={<UserRound />} title="Profile" onClick={() => show(<EditProfile />)} />
        <Item before={<Award />} title="Credentials" onClick={() => show(<Credentials />)} />
        <Item before={<ScrollText />} title="Signing log" onClick={() => show(<SigningLog />)} />
      </div>
      <h2>Tools</h2>
      <div class="panel">
        <Item before={<Link />} title="Sign in with a link" onClick={() => show(<OpenConnectLink />)} />
        <Item before={<ScanSearch />} title="Inspect a DID" onClick={() => show(<InspectDid />)} />
        <Item before={<PenLine />} title="Sign a message" onClick={() => show(<SignMessage />)} />
        <Item before={<BadgeCheck />} title="Verify a signature" onClick={() => show(<Verify />)} />
      </div>
    </>
  );
}

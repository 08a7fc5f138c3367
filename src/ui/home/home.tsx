import {
  BellRing,
  ChevronDown,
  ChevronRight,
  Settings as Gear,
  Globe,
  History,
  Lock,
  type LucideIcon,
  TriangleAlert,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import { IdentityCard } from '../identity/card.tsx';
import { IconButton } from '../kit/buttons.tsx';
import { lazy, show } from '../kit/navigation.tsx';
import { Avatar, Logo } from '../kit/pictures.tsx';
import { StorageNotice } from '../storage/notice.tsx';
import { TonCard } from '../ton/card.tsx';
import { UledgerCard } from '../uledger/card.tsx';
import { NotSent } from './not-sent.tsx';

const ActivityList = lazy(async () => (await import('../activity/list.tsx')).ActivityList);
const Sites = lazy(async () => (await import('../sites/sites.tsx')).Sites);
const Settings = lazy(async () => (await import('../settings/settings.tsx')).Settings);
const Wallets = lazy(async () => (await import('../wallet/wallets.tsx')).Wallets);
const RevealPhrase = lazy(async () => (await import('../wallet/phrase-backup.tsx')).RevealPhrase);

/** It is drawn once before the worker has answered, with no `home`, and then fills in where it stands. */
export function HomeScreen({ home }: { home: Home | undefined }): VNode {
  return (
    <div class="screen home">
      <header class="screen-header">
        <h1>
          <button type="button" class="inline wallet-switch" title="Switch wallet" onClick={() => show(<Wallets />)}>
            {home ? <Avatar seed={home.wallet.id} size={28} /> : <Logo size={28} />}
            <span class="one-line">{home?.wallet.name ?? 'Tessera'}</span>
            <ChevronDown />
          </button>
        </h1>
        <IconButton icon={Lock} label="Lock" onClick={() => call('wallet.lock', {})} />
      </header>
      <div class="screen-body">
        {home && <StorageNotice home={home} />}
        {home && <NotSent />}
        {home && <Reminder home={home} />}
        <TonCard home={home} />
        <UledgerCard home={home} />
        <IdentityCard home={home} />
      </div>
      <nav class="home-nav">
        <NavButton
          icon={History}
          label={home?.sending ? `Activity (${home.sending})` : 'Activity'}
          to={<ActivityList />}
        />
        <NavButton icon={Globe} label="Sites" to={<Sites />} />
        <NavButton icon={Gear} label="Settings" to={<Settings />} />
      </nav>
    </div>
  );
}

function Reminder({ home: { wallet, waiting } }: { home: Home }): VNode | null {
  if (waiting === 0 && wallet.isBackedUp) return null;
  const act = (): unknown => (waiting ? call('approvals.openWindow', {}) : show(<RevealPhrase wallet={wallet} />));
  return (
    <button type="button" class={`notice banner ${waiting ? '' : 'caution'}`} onClick={act}>
      {waiting ? <BellRing /> : <TriangleAlert />}
      <span class="grow">{waiting ? `Requests waiting for you: ${waiting}` : 'Back up your recovery phrase'}</span>
      <ChevronRight />
    </button>
  );
}

function NavButton({ icon: Icon, label, to }: { icon: LucideIcon; label: string; to: VNode }): VNode {
  return (
    <button type="button" onClick={() => show(to)}>
      <Icon />
      {label}
    </button>
  );
}

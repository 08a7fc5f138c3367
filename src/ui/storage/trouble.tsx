import { Download, FileKey, Fingerprint, Settings as Gear, KeyRound, Lock, Wallet } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import { Button, IconButton } from '../kit/buttons.tsx';
import { useAction } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { goBack, lazy, openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Notice, Problem } from '../kit/status.tsx';
import { RevealPhrase } from '../wallet/phrase-backup.tsx';
import { STORAGE_ADVICE } from '../wallet/storage-advice.ts';

const IdentityScreen = lazy(async () => (await import('../identity/identity.tsx')).IdentityScreen);
const Settings = lazy(async () => (await import('../settings/settings.tsx')).Settings);
const Wallets = lazy(async () => (await import('../wallet/wallets.tsx')).Wallets);

export function StorageTrouble({ home }: { home: Home }): VNode {
  if (home.trouble === 'lostRecords') return <LostRecords />;
  const rescue = (
    <>
      <Item before={<Download />} title="Save a backup file" onClick={() => openTab('backup')} />
      <Item
        before={<KeyRound />}
        title="Show recovery phrase"
        onClick={() => show(<RevealPhrase wallet={home.wallet} />)}
      />
    </>
  );
  if (home.trouble === 'oneCopy') {
    return (
      <Screen title="One copy of your keys">
        <Notice tone="caution">
          Tessera keeps your keys in two places in this browser, and one of them is not working. Everything is saved in
          the other, and is copied back once both work.
        </Notice>
        <p class="muted">{STORAGE_ADVICE}</p>
        <p class="muted">Until then, the copy that is out of reach keeps the password and the wallets that it had.</p>
        <div class="panel">{rescue}</div>
      </Screen>
    );
  }
  return (
    <Screen
      title="Storage is not working"
      aside={<IconButton icon={Lock} label="Lock" onClick={() => call('wallet.lock', {})} />}
    >
      <Notice tone="caution">
        Your keys are safe, but the browser is not letting Tessera use its database, so it cannot send or connect to
        sites.
      </Notice>
      <p class="muted">{STORAGE_ADVICE}</p>
      <div class="panel">
        {rescue}
        <Item before={<FileKey />} title="Export a ULedger key" onClick={() => openTab('uledger-export')} />
        <Item before={<Fingerprint />} title="Identities and their keys" onClick={() => show(<IdentityScreen />)} />
        <Item
          before={<Wallet />}
          title="Wallets"
          after={<span class="muted one-line">{home.wallet.name}</span>}
          onClick={() => show(<Wallets />)}
        />
        <Item before={<Gear />} title="Settings" onClick={() => show(<Settings />)} />
      </div>
    </Screen>
  );
}

function LostRecords(): VNode {
  const { run, failure } = useAction();
  const footer = (
    <>
      <Button onClick={() => run(() => call('wallet.dismissLoss', {}).then(goBack))}>Dismiss</Button>
      <Button look="primary" onClick={() => openTab('restore')}>
        Restore a backup
      </Button>
    </>
  );
  return (
    <Screen title="Some details were lost" footer={footer}>
      <Notice tone="caution">
        Your keys are whole, but part of what Tessera keeps beside them was damaged in both its copies: names, contacts,
        credentials or the signing log.
      </Notice>
      <p class="muted">A backup file adds what is missing, and changes nothing else.</p>
      <Problem failure={failure} />
    </Screen>
  );
}

import { ArchiveRestore, Download, KeyRound, LockKeyhole, Puzzle, Server, Timer, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { browser } from '../../messages/browser.ts';
import { useLive } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Networks } from '../networks/networks.tsx';
import { RevealPhrase } from '../wallet/phrase-backup.tsx';
import { Reset } from '../wallet/reset.tsx';
import { Compatibility } from './compatibility.tsx';
import { AutoLock, ChangePassword } from './security.tsx';

export function Settings(): VNode {
  const { data: state } = useLive('wallet.state', {});
  const home = state?.status === 'unlocked' ? state.home : undefined;
  const networks = home?.trouble === 'noDatabase' ? undefined : home?.networks;
  return (
    <Screen title="Settings">
      <h2>Networks</h2>
      <div class="panel">
        <Item
          before={<Server />}
          title="TON network"
          after={<Current name={networks?.ton.name} />}
          onClick={() => show(<Networks chain="ton" />)}
        />
        <Item
          before={<Server />}
          title="ULedger network"
          after={<Current name={networks?.uledger.name} />}
          onClick={() => show(<Networks chain="uledger" />)}
        />
      </div>
      <h2>Security</h2>
      <div class="panel">
        <Item
          before={<KeyRound />}
          title="Show recovery phrase"
          onClick={home && (() => show(<RevealPhrase wallet={home.wallet} />))}
        />
        <Item before={<Download />} title="Save a backup file" onClick={() => openTab('backup')} />
        <Item before={<ArchiveRestore />} title="Restore a backup file" onClick={() => openTab('restore')} />
        <Item before={<LockKeyhole />} title="Change password" onClick={() => show(<ChangePassword />)} />
        <Item before={<Timer />} title="Lock automatically" onClick={() => show(<AutoLock />)} />
      </div>
      <h2>Advanced</h2>
      <div class="panel">
        <Item before={<Puzzle />} title="Compatibility mode" onClick={() => show(<Compatibility />)} />
        <Item before={<Trash2 />} title="Reset Tessera" onClick={() => show(<Reset />)} />
      </div>
      <p class="hint">Tessera {browser.runtime.getManifest().version}</p>
    </Screen>
  );
}

function Current({ name }: { name: string | undefined }): VNode {
  return <span class="muted one-line">{name}</span>;
}

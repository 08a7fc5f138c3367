import { ArchiveRestore, Import, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { useAction } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { goHome, show } from '../kit/navigation.tsx';
import { Logo } from '../kit/pictures.tsx';
import { Screen } from '../kit/screen.tsx';
import { Notice, Problem, Spinner } from '../kit/status.tsx';
import { Phrase } from '../wallet/phrase-backup.tsx';
import { STORAGE_ADVICE } from '../wallet/storage-advice.ts';
import { ChoosePassword } from './choose-password.tsx';
import { ImportPhrase } from './import-phrase.tsx';
import { showReady } from './ready.tsx';
import { RestoreBackup } from './restore-backup.tsx';

async function create(password?: string): Promise<void> {
  const created = await call('wallet.create', { password });
  goHome(<Phrase {...created} shouldCheck canGoBack={false} onDone={() => showReady()} />);
}

export function Welcome({ isFirst, isStoreMissing }: { isFirst: boolean; isStoreMissing: boolean }): VNode {
  const { run, isBusy, failure } = useAction();
  return (
    <Screen title={isFirst ? 'Welcome to Tessera' : 'Add a wallet'} aside={<Logo size={40} />}>
      <p class="muted">
        One recovery phrase gives you a TON account, a ULedger account and a separate identity for every site. Your keys
        stay in this browser.
      </p>
      <div class="panel">
        <Item
          before={isBusy ? <Spinner /> : <Plus />}
          title="Create a new wallet"
          detail="Get a new recovery phrase of 24 words"
          onClick={() => (isFirst ? show(<ChoosePassword onChosen={create} />) : run(create))}
        />
        <Item
          before={<Import />}
          title="Import a recovery phrase"
          detail="From a TON wallet, the ULedger SDK or any BIP-39 wallet"
          onClick={() => show(<ImportPhrase isFirst={isFirst} />)}
        />
        <Item
          before={<ArchiveRestore />}
          title="Restore a backup file"
          detail={isFirst ? 'Saved by Tessera in any browser' : 'Add what is missing here'}
          onClick={() => show(<RestoreBackup isFirst={isFirst} />)}
        />
      </div>
      {isStoreMissing && (
        <Notice tone="caution">
          {`Part of this browser's storage is not working, so Tessera can keep only one copy of your keys, and could not erase any that were there. ${STORAGE_ADVICE}`}
        </Notice>
      )}
      <Problem failure={failure} />
    </Screen>
  );
}

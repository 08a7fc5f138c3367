import { Download, KeyRound, Pencil, Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import type { Wallet } from '../../messages/wallet.ts';
import { Button, IconButton } from '../kit/buttons.tsx';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useAction, useLive } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { goBack, goHome, openTab, show } from '../kit/navigation.tsx';
import { Avatar } from '../kit/pictures.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Notice, Problem } from '../kit/status.tsx';
import { PendingSends } from './pending-sends.tsx';
import { RevealPhrase } from './phrase-backup.tsx';

export function Wallets(): VNode {
  const list = useLive('wallet.list', {});
  const { run, failure } = useAction();
  const switchTo = (walletId: string): Promise<void> =>
    run(() => call('wallet.switch', { walletId }).then(() => goHome()));

  const footer = (
    <Button look="primary" icon={Plus} onClick={openTab}>
      Add a wallet
    </Button>
  );
  return (
    <Screen title="Wallets" footer={footer}>
      <Problem failure={failure} />
      <Loaded of={list}>
        {({ wallets, activeWalletId }) => (
          <div class="panel">
            {wallets.map((wallet) => (
              <div class="item-with-action" key={wallet.id}>
                <Item
                  before={<Avatar seed={wallet.id} />}
                  title={wallet.name}
                  detail={wallet.isBackedUp ? undefined : 'Not backed up'}
                  after={wallet.id === activeWalletId ? <Badge tone="good">In use</Badge> : ' '}
                  onClick={() => switchTo(wallet.id)}
                />
                <IconButton
                  icon={Pencil}
                  label={`Edit ${wallet.name}`}
                  onClick={() => show(<EditWallet wallet={wallet} isOnly={wallets.length === 1} />)}
                />
              </div>
            ))}
          </div>
        )}
      </Loaded>
    </Screen>
  );
}

function EditWallet({ wallet, isOnly }: { wallet: Wallet; isOnly: boolean }): VNode {
  const rename = (read: ReadField): Promise<void> =>
    call('wallet.rename', { walletId: wallet.id, name: read('name') }).then(goBack);
  return (
    <FormScreen title="Edit wallet" action="Save" onSubmit={rename}>
      <Field name="name" label="Name" initial={wallet.name} isFirst />
      <div class="panel">
        <Item
          before={<KeyRound />}
          title="Show recovery phrase"
          onClick={() => show(<RevealPhrase wallet={wallet} />)}
        />
        {!isOnly && <Item before={<Trash2 />} title="Remove wallet" onClick={() => show(<Remove wallet={wallet} />)} />}
      </div>
    </FormScreen>
  );
}

function Remove({ wallet }: { wallet: Wallet }): VNode {
  const hasImportedKeys = wallet.accounts.some(({ source }) => source === 'imported');

  async function remove(read: ReadField): Promise<void> {
    if (!read('isSaved')) throw new InputError('Confirm that you have a backup first.');
    await call('wallet.remove', { walletId: wallet.id, password: read('password') });
    goHome();
  }

  return (
    <FormScreen title="Remove wallet" action="Remove" isDangerous onSubmit={remove}>
      <PendingSends walletId={wallet.id} />
      <Notice tone="danger">
        {`This erases the keys of "${wallet.name}" from this browser, with its activity, credentials, ULedger token names and the sites that know it.`}
      </Notice>
      <p class="muted">
        Its recovery phrase brings back the accounts. A backup file brings back all but the activity. Contacts and the
        signing log stay.
      </p>
      {!wallet.isBackedUp && <Notice tone="caution">You have not confirmed a backup of this phrase.</Notice>}
      {hasImportedKeys && (
        <Notice tone="caution">It also holds imported keys, which the phrase does not restore.</Notice>
      )}
      <Button icon={Download} onClick={() => openTab('backup')}>
        Save a backup file
      </Button>
      <Check name="isSaved">I have a backup of this wallet</Check>
      <Field name="password" label="Password" type="password" />
    </FormScreen>
  );
}

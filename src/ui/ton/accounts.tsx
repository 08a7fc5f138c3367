import { Eye, Search, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import { IconButton } from '../kit/buttons.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useAction, useLive, useLoad } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { goHome, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Problem } from '../kit/status.tsx';
import { RemoveAccount } from '../wallet/remove-account.tsx';
import { FindTonAccounts } from './find-accounts.tsx';
import { describeFunds } from './funds.ts';

export function Accounts({ home }: { home: Home }): VNode {
  const [walletId, networkId] = [home.wallet.id, home.networks.ton.id];
  const accounts = useLive('ton.accounts', { walletId, networkId });
  const addresses = accounts.data?.map(({ address }) => address);
  const funds = useLoad('ton.funds', addresses && { networkId, addresses });
  const { run, failure } = useAction();
  const select = (accountId: string): Promise<void> =>
    run(() => call('wallet.selectAccount', { accountId }).then(() => goHome()));

  return (
    <Screen title="TON accounts" aside={<Badge>{home.networks.ton.name}</Badge>}>
      <Problem failure={failure} />
      <Loaded of={accounts}>
        {(entries) => (
          <div class="panel">
            {entries.map(({ account, address }) => (
              <div class="item-with-action" key={account.id}>
                <Item
                  title={`${shorten(address, 4)} · ${account.source === 'watched' ? account.name : account.version}`}
                  detail={describeFunds(funds.data?.[address], Boolean(funds.failure))}
                  after={
                    account.id === home.ton.id ? (
                      <Badge tone="good">In use</Badge>
                    ) : account.source === 'watched' ? (
                      <Badge>Watch-only</Badge>
                    ) : (
                      ' '
                    )
                  }
                  onClick={() => select(account.id)}
                />
                {entries.length > 1 && (
                  <IconButton
                    icon={Trash2}
                    label={`Remove ${shorten(address, 4)}`}
                    onClick={() => show(<RemoveAccount account={account} address={address} />)}
                  />
                )}
              </div>
            ))}
          </div>
        )}
      </Loaded>
      <div class="panel">
        <Item
          before={<Search />}
          title="Find more accounts"
          detail="Other versions that your phrase gives"
          onClick={() => show(<FindTonAccounts walletId={walletId} onDone={() => goHome()} canGoBack />)}
        />
        <Item
          before={<Eye />}
          title="Watch an address"
          detail="Follow it without its key"
          onClick={() => show(<Watch walletId={walletId} networkId={networkId} />)}
        />
      </div>
    </Screen>
  );
}

function Watch(ids: { walletId: string; networkId: string }): VNode {
  const watch = (read: ReadField): Promise<void> =>
    call('ton.watch', { ...ids, address: read('address'), name: read('name') }).then(() => goHome());
  return (
    <FormScreen title="Watch an address" action="Watch" onSubmit={watch}>
      <p class="muted">
        You will see its balance, tokens and history. You cannot send from it or connect it to a site.
      </p>
      <Field name="address" label="Address" placeholder="Address or name.ton" lines={2} isCode isFirst />
      <Field name="name" label="Name" />
    </FormScreen>
  );
}

import { FileKey, Fingerprint, Pencil, PenLine, QrCode, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { toTypeNames } from '../../did/type.ts';
import { call } from '../../messages/client.ts';
import type { DidAccount, DidUse, Identity } from '../../messages/identity.ts';
import type { Row } from '../../messages/outcomes.ts';
import { Button, CopyButton } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useAction, useLive } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { goBack, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message, Problem } from '../kit/status.tsx';
import { Origin } from '../sites/origin.tsx';
import { RemoveAccount } from '../wallet/remove-account.tsx';
import { useAccounts } from './accounts.ts';
import { ExportIdentity } from './export.tsx';
import { ShowDid } from './show-did.tsx';
import { SignMessage } from './sign.tsx';

export function IdentityDetail({ did }: { did: string }): VNode {
  const list = useLive('identity.list', {});
  const account = useAccounts()?.find((each) => each.did === did);
  const shared = list.data?.shared.find(({ identity }) => identity.did === did);
  const uses = list.data?.uses.filter(({ identity }) => identity.did === did) ?? [];
  const identity = (shared ?? uses[0])?.identity;
  const title = shared ? (account ? 'Shared identity' : shared.name) : "A site's own DID";
  return (
    <Screen
      title={list.data ? title : 'Identity'}
      footer={identity && <CopyButton look="primary" text={did} label="Copy DID" />}
    >
      <Loaded of={list}>
        {() =>
          identity ? (
            <>
              <Rows rows={describe(identity, account)} />
              {shared && <Actions did={did} account={account} />}
              <h2>Where it was used</h2>
              {uses.length === 0 && <p class="hint">No site has been given this DID.</p>}
              {uses.map((use) => (
                <UseCard key={use.origin} use={use} />
              ))}
              {!shared && <Actions did={did} account={account} />}
              <h2>Key</h2>
              <Rows rows={describeKey(identity)} />
            </>
          ) : (
            <Message icon={Fingerprint} title="Forgotten">
              The site gets the same DID if you sign in there again.
            </Message>
          )
        }
      </Loaded>
    </Screen>
  );
}

function describe({ did, accountId }: Identity, account: DidAccount | undefined): Row[] {
  const phrase = account?.index ? `Your phrase, as number ${account.index}` : 'Your phrase';
  return [
    ...(account ? [{ label: 'Name', value: account.name }] : []),
    { label: 'DID', value: did, style: 'code' },
    { label: 'Restored by', value: accountId && !account?.index ? 'A backup file or its own key' : phrase },
  ];
}

function describeKey({ type, publicKey }: Identity): Row[] {
  const { role, pk, hash, address } = toTypeNames(type);
  return [
    { label: 'Role', value: role },
    { label: 'Type', value: `${pk}, ${hash}, ${address}` },
    { label: 'Public key', value: publicKey, style: 'code' },
  ];
}

function Actions({ did, account }: { did: string; account: DidAccount | undefined }): VNode {
  return (
    <div class="panel">
      <Item before={<QrCode />} title="Show QR code" onClick={() => show(<ShowDid did={did} />)} />
      <Item before={<PenLine />} title="Sign a message" onClick={() => show(<SignMessage did={did} />)} />
      <Item before={<FileKey />} title="Export key" onClick={() => show(<ExportIdentity did={did} />)} />
      {account && (
        <>
          <Item before={<Pencil />} title="Rename" onClick={() => show(<Rename account={account} />)} />
          <Item
            before={<Trash2 />}
            title="Remove"
            onClick={() => show(<RemoveAccount account={account} address={did} />)}
          />
        </>
      )}
    </div>
  );
}

function UseCard({ use: { origin, identity, firstUsedAt, lastUsedAt } }: { use: DidUse }): VNode {
  const { run, isBusy, failure } = useAction();
  const forget = (): Promise<void> => run(() => call('identity.forget', { origin, did: identity.did }));
  return (
    <section class="card" aria-label={origin}>
      <Origin origin={origin} />
      <div class="inline">
        <div class="grow hint">
          <p>First {formatDate(firstUsedAt)}</p>
          <p>Last {formatDate(lastUsedAt)}</p>
        </div>
        <Button isSmall isBusy={isBusy} onClick={forget}>
          Forget site
        </Button>
      </div>
      <Problem failure={failure} />
    </section>
  );
}

function Rename({ account }: { account: DidAccount }): VNode {
  const rename = (read: ReadField): Promise<void> =>
    call('identity.rename', { accountId: account.id, name: read('name') }).then(goBack);
  return (
    <FormScreen title="Rename identity" action="Save" onSubmit={rename}>
      <Field name="name" label="Name" hint="Only you see it." initial={account.name} isFirst />
    </FormScreen>
  );
}

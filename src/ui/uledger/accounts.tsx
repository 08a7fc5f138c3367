import { Download, FileUp, Info, Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { UledgerAccount } from '../../messages/uledger.ts';
import type { Home } from '../../messages/wallet.ts';
import type { Registration } from '../../uledger/key-file.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import { PERMISSIONS } from '../../uledger/payloads.ts';
import { Button, CopyButton, IconButton } from '../kit/buttons.tsx';
import { Check } from '../kit/form.tsx';
import { useAction } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Problem } from '../kit/status.tsx';
import { RemoveAccount } from '../wallet/remove-account.tsx';
import { KEY_TYPE_OPTIONS } from './key-types.ts';
import { nameStanding, SOURCES, useHome, useStanding } from './standing.ts';

const TRAITS = {
  secp256k1: 'The usual one',
  ed25519: 'Small and quick',
  mldsa87: 'Post-quantum, with large signatures',
  bls12377: 'For zero-knowledge proofs; slower',
};

export function Accounts(props: { home: Home }): VNode {
  const home = useHome(props.home);
  const { run, failure } = useAction();
  const accounts = home.wallet.accounts.filter((account) => account.chain === 'uledger');
  const missing = KEY_TYPE_OPTIONS.filter(
    ({ value }) => !accounts.some(({ source, keyType }) => source === 'phrase' && keyType === value),
  );
  return (
    <Screen title="ULedger accounts">
      <Problem failure={failure} />
      <div class="panel">
        {accounts.map((account) => (
          <div class="item-with-action" key={account.id}>
            <Check
              name="account"
              value={account.id}
              isItem
              isOn={account.id === home.uledger.id}
              onChange={() => run(() => call('wallet.selectAccount', { accountId: account.id }))}
            >
              <span class="item-title one-line">{KEY_TYPE_NAMES[account.keyType]}</span>
              <span class="hint one-line">
                {shorten(account.address)} · {SOURCES[account.source]}
              </span>
            </Check>
            <IconButton
              icon={Info}
              label={`Details of ${shorten(account.address)}`}
              onClick={() => show(<AccountDetail home={home} account={account} />)}
            />
          </div>
        ))}
      </div>
      <div class="panel">
        {missing.map(({ value, label }) => (
          <Item
            key={value}
            before={<Plus />}
            title={`Add ${label}`}
            detail={TRAITS[value]}
            after=" "
            onClick={() => run(() => call('uledger.addAccount', { keyType: value }))}
          />
        ))}
        <Item before={<FileUp />} title="Import a .ukey file or a key" onClick={() => openTab('uledger-import')} />
        <Item before={<Download />} title="Export a .ukey file" onClick={() => openTab('uledger-export')} />
      </div>
    </Screen>
  );
}

function AccountDetail({ home, account }: { home: Home; account: UledgerAccount }): VNode {
  const standing = useStanding(home, account);
  const onChain = standing.data?.registration;
  const footer = (
    <>
      <Button icon={Trash2} onClick={() => show(<RemoveAccount account={account} address={account.address} />)}>
        Remove
      </Button>
      <CopyButton text={account.publicKey} label="Copy public key" />
    </>
  );
  return (
    <Screen title={`${KEY_TYPE_NAMES[account.keyType]} account`} footer={footer}>
      <Rows
        rows={[
          { label: 'Address', value: account.address, style: 'code' },
          { label: 'Key', value: SOURCES[account.source] },
        ]}
      />
      <h2>On the chain</h2>
      <Rows
        rows={[{ label: 'Status', value: nameStanding(standing) }, ...(onChain ? describeRegistration(onChain) : [])]}
      />
      <Problem failure={standing.failure} />
      {account.registration && !onChain && (
        <>
          <h2>In its file</h2>
          <Rows rows={describeRegistration(account.registration)} />
        </>
      )}
    </Screen>
  );
}

export function describeRegistration({ parent, enabled, authGroups }: Registration): Row[] {
  return [
    { label: 'Parent', value: parent || 'None', style: parent ? 'code' : undefined },
    { label: 'Enabled', value: enabled ? 'Yes' : 'No' },
    ...authGroups.map(([name, permissions]) => ({
      label: `Group ${JSON.stringify(name)} may`,
      value: PERMISSIONS.filter((permission) => permissions[permission]).join(', ') || 'do nothing',
    })),
  ];
}

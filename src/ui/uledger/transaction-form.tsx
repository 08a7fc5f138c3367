// One form for all 19 types, drawn from the description of each payload.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import type { Field as Described, FormValues, PayloadType } from '../../uledger/payloads.ts';
import { PAYLOADS } from '../../uledger/payloads.ts';
import { showReview } from '../approvals/own-request.tsx';
import { FormScreen } from '../kit/form.tsx';
import { useLive } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { Badge, Loaded } from '../kit/status.tsx';
import { PayloadField } from './payload-field.tsx';
import { readSource } from './source-field.tsx';
import { useStanding } from './standing.ts';

const INTRODUCTIONS: Partial<Record<PayloadType, string>> = {
  DATA: 'What you write is public and stays on the chain for good.',
  CREATE_WALLET: 'A chain must know an account’s public key before it takes anything from it. This is done once.',
  ALTER_WALLET: 'This replaces all of the account’s permissions with the ones below.',
};

const DEFAULTS: FormValues = { tokenType: 'ERC20', gasLimit: '100000', approved: false, enabled: true };

interface FormProps {
  home: Home;
  payloadType: PayloadType;
  initial?: FormValues;
}

export function TransactionForm({ home, payloadType, initial }: FormProps): VNode {
  const { title, fields, toLabel } = PAYLOADS[payloadType];
  const { uledger: account, networks } = home;
  const known = useLive('uledger.known', {});
  const [typed, setTyped] = useState<FormValues>({});
  const [file, setFile] = useState<File>();
  // A change of permissions starts from the ones in force.
  const standing = useStanding(payloadType === 'ALTER_WALLET' ? home : undefined);
  const registration = standing.data?.registration ?? account.registration;
  const values: FormValues = { ...DEFAULTS, ...registration, target: account.address, ...initial, ...typed };

  async function review(): Promise<void> {
    const form = Object.fromEntries(fields.map(({ name }) => [name, values[name]]));
    const source = fields.find(({ kind }) => kind === 'source');
    if (source && file) form[source.name] = await readSource(file);
    const to = toLabel && String(values.to ?? '');
    showReview(await call('uledger.send', { accountId: account.id, payloadType, to, form }));
  }

  const target: Described[] = toLabel
    ? [{ name: 'to', label: toLabel, kind: payloadType === 'DATA' ? 'address' : 'token' }]
    : [];
  const asked = [...target, ...fields].filter(({ isSpare, isOwn }) => !isSpare && !isOwn);
  const rare = asked.filter((field) => isRare(field, payloadType));
  const draw = (field: Described): VNode => (
    <PayloadField
      key={field.name}
      field={field}
      form={{ payloadType, values, known: known.data ?? [], dialect: networks.uledger.dialect, file, setFile }}
      onChange={(value) => setTyped((before) => ({ ...before, [field.name]: value }))}
    />
  );

  return (
    <FormScreen title={title} aside={<Badge>{networks.uledger.name}</Badge>} action="Review" onSubmit={review}>
      {INTRODUCTIONS[payloadType] && <p class="muted">{INTRODUCTIONS[payloadType]}</p>}
      {payloadType === 'CREATE_WALLET' && <Rows rows={[{ label: 'Account', value: account.address, style: 'code' }]} />}
      <Loaded of={payloadType === 'ALTER_WALLET' && !standing.data ? { ...standing, data: undefined } : known}>
        {() => (
          <>
            {asked.filter((field) => !rare.includes(field)).map(draw)}
            {rare.length > 0 && (
              <details>
                <summary>More options</summary>
                <div class="stack">{rare.map(draw)}</div>
              </details>
            )}
          </>
        )}
      </Loaded>
    </FormScreen>
  );
}

/** What most people leave as it is. */
function isRare({ name }: Described, payloadType: PayloadType): boolean {
  if (payloadType === 'DATA') return name === 'to';
  if (name === 'tokenId') return payloadType === 'TRANSFER_TOKEN' || payloadType === 'APPROVE_TOKEN';
  return payloadType === 'CREATE_WALLET' || ['from', 'data', 'baseURI'].includes(name);
}

export function DeployForm({ home }: { home: Home }): VNode {
  return <TransactionForm home={home} payloadType="DEPLOY_SMART_CONTRACT" />;
}

export function UpgradeForm({ home }: { home: Home }): VNode {
  return <TransactionForm home={home} payloadType="UPGRADE_SMART_CONTRACT" />;
}

import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { replace } from '../kit/navigation.tsx';
import { useAccounts } from './accounts.ts';
import { IdentityDetail } from './detail.tsx';
import { readType, TypeFields } from './type-fields.tsx';

export function CreateIdentity(): VNode | null {
  const accounts = useAccounts();
  if (!accounts) return null;
  const next = Math.max(0, ...accounts.map(({ index = 0 }) => index)) + 1;

  async function create(read: ReadField): Promise<void> {
    const { did } = await call('identity.create', { name: read('name'), type: readType(read), index: read('index') });
    replace(<IdentityDetail did={did} />);
  }

  return (
    <FormScreen title="Create an identity" action="Create" onSubmit={create}>
      <p class="muted">An identity that you can give to several sites, such as one for work.</p>
      <Field name="name" label="Name" hint="Only you see it." initial={`Identity ${next}`} isFirst />
      <TypeFields />
      <Field
        name="index"
        label="Number"
        type="decimal"
        initial={String(next)}
        hint="Your phrase gives the same DID again for the same number and type."
      />
    </FormScreen>
  );
}

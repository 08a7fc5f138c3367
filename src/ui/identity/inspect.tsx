import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { show } from '../kit/navigation.tsx';
import { FindingScreen } from './finding.tsx';

export function InspectDid(): VNode {
  async function inspect(read: ReadField): Promise<void> {
    show(<FindingScreen title="Inspect a DID" finding={await call('identity.inspect', { did: read('did') })} />);
  }

  return (
    <FormScreen title="Inspect a DID" action="Inspect" onSubmit={inspect}>
      <p class="muted">See whether a did:abt DID is valid, and what kind it is. Nothing is looked up online.</p>
      <Field name="did" label="DID or address" placeholder="did:abt:z1…" isCode isFirst />
    </FormScreen>
  );
}

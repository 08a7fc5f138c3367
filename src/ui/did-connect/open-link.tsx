import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { showReview } from '../approvals/own-request.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';

export function OpenConnectLink(): VNode {
  async function open(read: ReadField): Promise<void> {
    showReview(await call('didConnect.open', { link: read('link') }));
  }

  return (
    <FormScreen title="Sign in with a link" action="Continue" onSubmit={open}>
      <p class="muted">For an app that shows a DID Connect code instead of opening Tessera.</p>
      <Field
        name="link"
        label="Link"
        lines={5}
        placeholder="https://abtwallet.io/i/?action=requestAuth&url=…"
        hint="Copy it from the app yourself. A link that someone sent you would sign them in as you."
        isCode
        isFirst
      />
    </FormScreen>
  );
}

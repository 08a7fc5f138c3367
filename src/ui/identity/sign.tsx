import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import { type Ending, ReviewScreen } from '../approvals/review.tsx';
import { CopyButton } from '../kit/buttons.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { goBack, replace, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Notice, Problem } from '../kit/status.tsx';
import { MessageFields, readMessage } from './message-fields.tsx';

/** Without `did`, the user picks among the shared identities. */
export function SignMessage({ did }: { did?: string }): VNode {
  const list = useLoad('identity.list', did ? undefined : {});

  async function review(read: ReadField): Promise<void> {
    const id = await call('identity.sign', { did: did ?? read('did'), ...readMessage(read) });
    show(<ReviewScreen id={id} onEnd={(ending) => (ending.isRejected ? goBack() : replace(<Signed {...ending} />))} />);
  }

  return (
    <FormScreen title="Sign a message" action="Review" onSubmit={review}>
      {did ? (
        <Rows rows={[{ label: 'Sign as', value: did, style: 'code' }]} />
      ) : (
        <Loaded of={list}>
          {({ shared }) => (
            <Field
              name="did"
              label="Sign as"
              options={shared.map(({ name, identity }) => ({
                value: identity.did,
                label: `${name} (${shorten(identity.address, 5)})`,
              }))}
            />
          )}
        </Loaded>
      )}
      <MessageFields />
    </FormScreen>
  );
}

function Signed({ message, failure }: Ending): VNode {
  if (!message) {
    return (
      <Screen title="Not signed">
        <Problem failure={failure} />
      </Screen>
    );
  }
  return (
    <Screen title="Signed message" footer={<CopyButton look="primary" text={message} label="Copy" />}>
      <Notice tone="good">Signed. Anyone can check this text with "Verify a signature".</Notice>
      <p class="code signed-message">{message}</p>
    </Screen>
  );
}

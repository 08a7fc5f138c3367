import { Award } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { CredentialCard } from '../../messages/did-connect.ts';
import { Button, CopyButton } from '../kit/buttons.tsx';
import { FormScreen } from '../kit/form.tsx';
import { useLive } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { goBack, openTab, replace, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Message, Notice } from '../kit/status.tsx';

const EXPIRED = <Badge tone="caution">Expired</Badge>;

export function Credentials(): VNode {
  const list = useLive('credentials.list', {});
  const footer = (
    <Button look="primary" onClick={() => openTab('import-credential')}>
      Import a credential
    </Button>
  );
  return (
    <Screen title="Credentials" footer={footer}>
      <Loaded of={list}>
        {(cards) =>
          cards.length === 0 ? (
            <Message icon={Award} title="No credentials yet">
              A credential is a signed statement about you, such as a pass to an app. You choose when to show it.
            </Message>
          ) : (
            <div class="panel">
              {cards.map((card) => (
                <Item
                  key={card.key}
                  before={<Award />}
                  title={card.title}
                  detail={`From ${card.issuerName}`}
                  after={card.isExpired && EXPIRED}
                  onClick={() => show(<CredentialDetail card={card} />)}
                />
              ))}
            </div>
          )
        }
      </Loaded>
    </Screen>
  );
}

export function CredentialRows({ card: { title, issuerName, rows } }: { card: CredentialCard }): VNode {
  return (
    <Rows rows={[{ label: 'Type', value: title }, { label: 'Issuer calls itself', value: issuerName }, ...rows]} />
  );
}

function CredentialDetail({ card }: { card: CredentialCard }): VNode {
  const footer = (
    <>
      <Button onClick={() => replace(<RemoveCredential card={card} />)}>Remove</Button>
      <CopyButton look="primary" text={card.json} label="Copy JSON" />
    </>
  );
  return (
    <Screen title="Credential" aside={card.isExpired && EXPIRED} footer={footer}>
      <CredentialRows card={card} />
      <p class="hint">Its signature is genuine. Tessera does not ask the issuer whether it has been withdrawn.</p>
    </Screen>
  );
}

function RemoveCredential({ card }: { card: CredentialCard }): VNode {
  async function remove(): Promise<void> {
    await call('credentials.remove', { key: card.key });
    goBack();
  }

  return (
    <FormScreen title="Remove credential" action="Remove" isDangerous onSubmit={remove}>
      <Notice tone="caution">
        Your recovery phrase does not restore a credential. Without a copy, only its issuer can give it to you again.
      </Notice>
      <CredentialRows card={card} />
    </FormScreen>
  );
}

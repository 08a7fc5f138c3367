import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { Field, FormScreen } from '../kit/form.tsx';
import { lazy, show } from '../kit/navigation.tsx';
import { Logo } from '../kit/pictures.tsx';

const Reset = lazy(async () => (await import('./reset.tsx')).Reset);

export function Unlock({ asker, other }: { asker?: string; other?: VNode }): VNode {
  return (
    <FormScreen
      title="Tessera"
      action="Unlock"
      other={other}
      onSubmit={(read) => call('wallet.unlock', { password: read('password') })}
    >
      <div class="centered">
        <Logo size={64} />
        <p class="headline">Welcome back</p>
        <p class="muted">Your wallet is locked.{asker && ' Unlock it to see the request from'}</p>
        {asker && <span class="origin">{asker}</span>}
      </div>
      <Field name="password" label="Password" type="password" isFirst />
      <Button look="plain" onClick={() => show(<Reset isForgotten />)}>
        Forgot your password?
      </Button>
    </FormScreen>
  );
}

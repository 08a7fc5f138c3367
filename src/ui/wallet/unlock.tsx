import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { Field, FormScreen } from '../kit/form.tsx';
import { lazy, show } from '../kit/navigation.tsx';
import { Logo } from '../kit/pictures.tsx';
import { Origin } from '../sites/origin.tsx';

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
        <p class="muted">Your wallet is locked.{asker && ' This site is waiting:'}</p>
        {asker && <Origin origin={asker} />}
      </div>
      <Field name="password" label="Password" type="password" isFirst />
      <Button look="plain" onClick={() => show(<Reset isForgotten />)}>
        Forgot your password?
      </Button>
    </FormScreen>
  );
}

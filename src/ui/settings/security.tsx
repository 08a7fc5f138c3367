import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { IDLE_MINUTES } from '../../messages/limits.ts';
import { Button } from '../kit/buttons.tsx';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useAction, useLive } from '../kit/hooks.ts';
import { goBack, replace } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Problem } from '../kit/status.tsx';
import { NewPasswordFields, readNewPassword } from '../wallet/new-password.tsx';

export function ChangePassword(): VNode {
  async function change(read: ReadField): Promise<void> {
    await call('wallet.changePassword', { password: read('password'), newPassword: readNewPassword(read) });
    replace(
      <Screen
        title="Change password"
        footer={
          <Button look="primary" onClick={goBack}>
            Done
          </Button>
        }
      >
        <Message icon={CircleCheck} tone="good" title="Password changed">
          Backup files saved earlier still open with the old one.
        </Message>
      </Screen>,
    );
  }

  return (
    <FormScreen title="Change password" action="Change password" onSubmit={change}>
      <Field name="password" label="Current password" type="password" isFirst />
      <NewPasswordFields />
    </FormScreen>
  );
}

export function AutoLock(): VNode {
  const { data: current } = useLive('wallet.idleMinutes', {});
  const { run, failure } = useAction();
  return (
    <Screen title="Lock automatically">
      <p class="muted">Tessera locks when the browser closes, and after you have left it alone for:</p>
      <div class="panel">
        {IDLE_MINUTES.map((minutes) => (
          <Check
            key={minutes}
            name="minutes"
            value={String(minutes)}
            isItem
            isOn={minutes === current}
            onChange={() => run(() => call('wallet.setIdleMinutes', { minutes }))}
          >
            {minutes === 1 ? '1 minute' : `${minutes} minutes`}
          </Check>
        ))}
      </div>
      <Problem failure={failure} />
    </Screen>
  );
}

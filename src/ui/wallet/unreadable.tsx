import { ShieldAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { saveTextFile } from '../kit/files.tsx';
import { Field, FormScreen } from '../kit/form.tsx';
import { useAction } from '../kit/hooks.ts';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Problem } from '../kit/status.tsx';
import { Reset } from './reset.tsx';
import { STORAGE_ADVICE } from './storage-advice.ts';

export function Unreadable({ isNewer, isStoreMissing }: { isNewer?: boolean; isStoreMissing?: boolean }): VNode {
  const { run, failure } = useAction();
  const save = (): Promise<void> =>
    run(async () => saveTextFile('tessera-stored-data.json', await call('wallet.exportStoredCopies', {})));

  const footer = (
    <Button look="primary" onClick={save}>
      Save the encrypted data
    </Button>
  );
  return (
    <Screen title="Tessera" footer={footer}>
      {isNewer ? (
        <Message icon={ShieldAlert} title="This vault is from a newer Tessera">
          Update the extension to open it. Nothing has been changed.
        </Message>
      ) : (
        <>
          <Message icon={ShieldAlert} tone="danger" title="Your vault cannot be read">
            {isStoreMissing
              ? `Part of this browser's storage is not working, and the rest has no vault that opens. Nothing has been overwritten. ${STORAGE_ADVICE}`
              : 'Both stored copies seem damaged, and nothing has been overwritten. Your password may still open one. If not, save the encrypted data, then start again from your recovery phrase or a backup file.'}
          </Message>
          <div class="centered-row">
            <Button look="plain" onClick={() => show(<TryPassword />)}>
              Try my password
            </Button>
            <Button look="plain" onClick={() => show(<Reset />)}>
              Start again
            </Button>
          </div>
        </>
      )}
      <Problem failure={failure} />
    </Screen>
  );
}

function TryPassword(): VNode {
  return (
    <FormScreen
      title="Try my password"
      action="Unlock"
      onSubmit={(read) => call('wallet.unlock', { password: read('password') })}
    >
      <p class="muted">If enough of either copy is left, Tessera opens it and mends both.</p>
      <Field name="password" label="Password" type="password" isFirst />
    </FormScreen>
  );
}

import { ShieldAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { saveTextFile } from '../kit/files.tsx';
import { useAction } from '../kit/hooks.ts';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Problem } from '../kit/status.tsx';
import { Reset } from './reset.tsx';

export function Unreadable({ isNewer }: { isNewer: boolean }): VNode {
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
            Neither stored copy opens, and nothing has been overwritten. Restart the browser first. If that does not
            help, save the encrypted data, then start again from your recovery phrase or a backup file.
          </Message>
          <Button look="plain" onClick={() => show(<Reset />)}>
            Start again
          </Button>
        </>
      )}
      <Problem failure={failure} />
    </Screen>
  );
}

import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import type { CredentialCard } from '../../messages/did-connect.ts';
import { Button } from '../kit/buttons.tsx';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message } from '../kit/status.tsx';
import { CredentialRows } from './credentials.tsx';

export function ImportCredential(): VNode {
  const [isFile, setIsFile] = useState(true);
  const [file, setFile] = useState<File>();
  const [imported, setImported] = useState<CredentialCard>();

  async function submit(read: ReadField): Promise<void> {
    if (!isFile && !read('text').trim()) throw new InputError('Paste the credential first.', 'text');
    setImported(await call('credentials.import', { text: isFile ? await readTextFile(file) : read('text') }));
    setFile(undefined);
  }

  if (imported) {
    return (
      <Screen
        title="Import a credential"
        footer={<Button onClick={() => setImported(undefined)}>Import another</Button>}
      >
        <Message icon={CircleCheck} tone="good" title="Checked and imported">
          Tessera will offer it when an app asks for such a credential.
        </Message>
        <CredentialRows card={imported} />
      </Screen>
    );
  }
  return (
    <FormScreen title="Import a credential" action="Import" onSubmit={submit}>
      <p class="muted">Tessera checks its signature and its dates, and that it was issued to one of your DIDs.</p>
      <div class="quiz" role="radiogroup" aria-label="What to import">
        <Check name="source" value="file" isOn={isFile} onChange={() => setIsFile(true)}>
          A file
        </Check>
        <Check name="source" value="text" isOn={!isFile} onChange={() => setIsFile(false)}>
          Pasted text
        </Check>
      </div>
      {isFile ? (
        <FileDrop label="Credential JSON" file={file} onFile={setFile} />
      ) : (
        <Field name="text" label="Credential JSON" lines={10} isCode />
      )}
    </FormScreen>
  );
}

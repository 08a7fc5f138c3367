import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Rows } from '../kit/lists.tsx';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';
import { SaveBackup } from '../wallet/backup-file.tsx';
import { readType, TypeFields } from './type-fields.tsx';

export function ImportIdentity(): VNode {
  const [isFile, setIsFile] = useState(true);
  const [file, setFile] = useState<File>();
  const [imported, setImported] = useState<string>();

  async function submit(read: ReadField): Promise<void> {
    const secret = isFile ? await readWalletFile(file) : read('secretKey');
    const type = isFile ? {} : readType(read);
    setImported((await call('identity.import', { name: read('name'), secret, type, expected: read('did') })).did);
  }

  // In place of the form and not over it, so that the key is gone from the page.
  if (imported) return <Imported did={imported} />;
  return (
    <FormScreen title="Import an identity" action="Import" onSubmit={submit}>
      <div class="quiz" role="radiogroup" aria-label="What to import">
        <Check name="source" value="file" isOn={isFile} onChange={() => setIsFile(true)}>
          A wallet file
        </Check>
        <Check name="source" value="key" isOn={!isFile} onChange={() => setIsFile(false)}>
          A secret key
        </Check>
      </div>
      {isFile ? (
        <FileDrop label="ArcBlock wallet JSON" file={file} onFile={setFile} />
      ) : (
        <>
          <Field
            name="secretKey"
            label="Secret key"
            type="password"
            hint="Hex, base58 after a z, or base64. Pasted wallet JSON works too."
          />
          <TypeFields hint="A key does not say its type, and each type gives another DID." />
          <Field name="did" label="Its DID (optional)" hint="Sets the type, and checks the key." isCode />
        </>
      )}
      <Field name="name" label="Name" hint="Only you see it." initial="Imported identity" />
    </FormScreen>
  );
}

/** A bare key in a file would get a type that nobody chose. */
async function readWalletFile(file: File | undefined): Promise<string> {
  const text = await readTextFile(file);
  if (text.trimStart().startsWith('{')) return text;
  throw new InputError('The file is not wallet JSON. If it holds a bare key, choose "A secret key" and paste it.');
}

function Imported({ did }: { did: string }): VNode {
  const footer = (
    <Button look="primary" onClick={() => show(<SaveBackup />)}>
      Save a backup file
    </Button>
  );
  return (
    <Screen title="Import an identity" footer={footer}>
      <Message icon={CircleCheck} tone="good" title="Imported">
        You can now pick it when a site asks who you are.
      </Message>
      <Rows rows={[{ label: 'DID', value: did, style: 'code' }]} />
      <Notice tone="caution">Your recovery phrase does not restore this key. A backup file does.</Notice>
    </Screen>
  );
}

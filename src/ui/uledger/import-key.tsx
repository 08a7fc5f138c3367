import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import type { UledgerAccount } from '../../messages/uledger.ts';
import type { KeyType } from '../../uledger/key-types.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import { Button } from '../kit/buttons.tsx';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Rows } from '../kit/lists.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';
import { describeRegistration } from './accounts.tsx';
import { KEY_TYPE_OPTIONS } from './key-types.ts';

const TITLE = 'Import a ULedger account';

interface FormProps {
  other: VNode;
  onDone(account: UledgerAccount): void;
}

export function ImportKey(): VNode {
  const [isHex, setHex] = useState(false);
  const [account, setAccount] = useState<UledgerAccount>();
  // The form is replaced, not covered, so that the secrets typed into it are gone.
  if (account) return <Imported account={account} onAgain={() => setAccount(undefined)} />;
  const other = <Button onClick={() => setHex(!isHex)}>{isHex ? 'Use a .ukey file' : 'Use hex keys'}</Button>;
  return isHex ? <HexForm other={other} onDone={setAccount} /> : <FileForm other={other} onDone={setAccount} />;
}

function FileForm({ other, onDone }: FormProps): VNode {
  const [file, setFile] = useState<File>();
  const [pasted, setPasted] = useState('');

  async function submit(read: ReadField): Promise<void> {
    if (!file && pasted.trim() === '') throw new InputError('Choose a file, or paste its contents.');
    const text = file ? await readTextFile(file) : pasted;
    onDone(await call('uledger.importFile', { text, passphrase: read('passphrase') }));
  }

  function choose(chosen: File | undefined, text: string): void {
    setFile(chosen);
    setPasted(text);
  }

  return (
    <FormScreen title={TITLE} action="Import" other={other} onSubmit={submit}>
      <FileDrop label=".ukey file" file={file} onFile={(chosen) => choose(chosen, '')} />
      <Field
        name="text"
        label="Or paste its contents"
        type="password"
        value={pasted}
        onInput={(text) => choose(undefined, text)}
      />
      <Field
        name="passphrase"
        label="Passphrase (optional)"
        type="password"
        hint="Only if the file’s phrase was made with one. The SDK calls it the password."
      />
    </FormScreen>
  );
}

function HexForm({ other, onDone }: FormProps): VNode {
  async function submit(read: ReadField): Promise<void> {
    const keys = { privateKeyHex: read('privateKeyHex'), publicKeyHex: read('publicKeyHex') };
    onDone(await call('uledger.importKey', { keyType: read('keyType') as KeyType, ...keys }));
  }

  return (
    <FormScreen title={TITLE} action="Import" other={other} onSubmit={submit}>
      <Field name="keyType" label="Key type" options={KEY_TYPE_OPTIONS} />
      <Field
        name="privateKeyHex"
        label="Private key"
        type="password"
        hint="Leave it empty to only watch the account."
      />
      <Field
        name="publicKeyHex"
        label="Public key"
        lines={2}
        isCode
        hint="If you give both, Tessera checks that they match."
      />
    </FormScreen>
  );
}

function Imported({ account, onAgain }: { account: UledgerAccount; onAgain(): void }): VNode {
  const isWatched = account.source === 'watched';
  return (
    <Screen title={TITLE} footer={<Button onClick={onAgain}>Import another</Button>}>
      <Message icon={CircleCheck} tone="good" title={isWatched ? 'Added as watch-only' : 'Account imported'}>
        It is now the ULedger account in use. You can close this tab.
      </Message>
      <Rows
        rows={[
          { label: 'Address', value: account.address, style: 'code' },
          { label: 'Key type', value: KEY_TYPE_NAMES[account.keyType] },
          ...(account.registration ? describeRegistration(account.registration) : []),
        ]}
      />
      {!isWatched && (
        <Notice tone="caution">
          Your recovery phrase does not restore this key. Keep your copy safe, or save a backup file in Settings.
        </Notice>
      )}
    </Screen>
  );
}

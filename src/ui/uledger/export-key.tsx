import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import { Button } from '../kit/buttons.tsx';
import { saveTextFile } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';
import { useStanding } from './standing.ts';

const TITLE = 'Export a .ukey file';

const CONTENTS = [
  { value: 'key', label: 'The private key' },
  { value: 'phrase', label: 'The private key and the phrase' },
  { value: 'public', label: 'The public key only' },
];

type Contents = 'key' | 'phrase' | 'public';

export function ExportKey({ home }: { home: Home }): VNode {
  const [accountId, setAccountId] = useState(home.uledger.id);
  const [chosen, setChosen] = useState<Contents>('key');
  const [saved, setSaved] = useState<{ name: string; needsPassphrase: boolean }>();
  const accounts = home.wallet.accounts.filter((account) => account.chain === 'uledger');
  const account = accounts.find(({ id }) => id === accountId) ?? home.uledger;
  const contents = account.source === 'watched' ? 'public' : chosen;
  const registration = useStanding(home, account).data?.registration;

  async function save(read: ReadField): Promise<void> {
    const request = { accountId: account.id, password: read('password'), contents, registration };
    const { text, needsPassphrase } = await call('uledger.exportFile', request);
    const name = `${account.address}.ukey`;
    saveTextFile(name, text);
    setSaved({ name, needsPassphrase });
  }

  if (saved) {
    return (
      <Screen title={TITLE} footer={<Button onClick={() => setSaved(undefined)}>Export another</Button>}>
        <Message icon={CircleCheck} tone="good" title="File saved">
          {saved.name}
        </Message>
        {saved.needsPassphrase && (
          <Notice tone="caution">
            The file does not hold your passphrase. Give it to the SDK as the password, or the SDK opens another
            account.
          </Notice>
        )}
      </Screen>
    );
  }
  const options = accounts.map(({ id, keyType, address }) => ({
    value: id,
    label: `${KEY_TYPE_NAMES[keyType]} · ${shorten(address)}`,
  }));
  return (
    <FormScreen title={TITLE} action="Export" onSubmit={save}>
      <Field name="account" label="Account" options={options} value={account.id} onInput={setAccountId} />
      <Field
        name="contents"
        label="What goes in"
        options={account.source === 'watched' ? CONTENTS.slice(-1) : CONTENTS}
        value={contents}
        onInput={(value) => setChosen(value as Contents)}
      />
      {contents !== 'public' && (
        <Notice tone="caution">
          The file is not encrypted. The four ULedger keys of one phrase share their key material, so whoever reads it
          may get all four.
        </Notice>
      )}
      {contents === 'phrase' && account.source === 'phrase' && (
        <Notice tone="danger">The phrase also opens your TON accounts and every one of your identities.</Notice>
      )}
      <Field name="password" label="Password" type="password" />
    </FormScreen>
  );
}

import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import { Button, CopyButton } from '../kit/buttons.tsx';
import { saveTextFile } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Rows } from '../kit/lists.tsx';
import { replace } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Notice } from '../kit/status.tsx';

export function ExportIdentity({ did }: { did: string }): VNode {
  async function reveal(read: ReadField): Promise<void> {
    replace(<Exported did={did} {...(await call('identity.export', { did, password: read('password') }))} />);
  }

  return (
    <FormScreen title="Export key" action="Show key" onSubmit={reveal}>
      <Rows rows={[{ label: 'DID', value: did, style: 'code' }]} />
      <Notice tone="caution">Whoever has this key can sign in and sign as this DID. No honest site asks for it.</Notice>
      <Field name="password" label="Password" type="password" isFirst />
    </FormScreen>
  );
}

function Exported({ did, secretKey, json }: { did: string; secretKey: string; json: string }): VNode {
  const footer = (
    <>
      <CopyButton text={secretKey} label="Copy key" />
      <Button look="primary" icon={Download} onClick={() => saveTextFile(`${did.split(':').at(-1)}.json`, json)}>
        Save JSON
      </Button>
    </>
  );
  return (
    <Screen title="Secret key" footer={footer}>
      <Rows
        rows={[
          { label: 'DID', value: did, style: 'code' },
          { label: 'Secret key', value: secretKey, style: 'block' },
        ]}
      />
      <Notice tone="caution">
        The file is ArcBlock's wallet JSON and is not encrypted. Other programs can read what you copy.
      </Notice>
    </Screen>
  );
}

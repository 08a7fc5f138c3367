import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import { MAX_BACKUP_BYTES } from '../../messages/limits.ts';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { showReady } from './ready.tsx';

export function RestoreBackup(): VNode {
  const [file, setFile] = useState<File>();

  async function restore(read: ReadField): Promise<void> {
    await call('wallet.restoreBackup', {
      text: await readTextFile(file, MAX_BACKUP_BYTES),
      password: read('password'),
    });
    showReady();
  }

  return (
    <FormScreen title="Restore a backup file" action="Restore" onSubmit={restore}>
      <FileDrop label="Backup file" file={file} onFile={setFile} />
      <Field
        name="password"
        label="Password"
        type="password"
        hint="The one Tessera had when the file was saved. It will unlock Tessera here too."
      />
    </FormScreen>
  );
}

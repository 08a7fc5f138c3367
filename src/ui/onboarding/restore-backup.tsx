import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { assertBackupSize, MAX_BACKUP_CHARACTERS } from '../../messages/backup-size.ts';
import { call } from '../../messages/client.ts';
import type { Restored } from '../../messages/wallet.ts';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Rows } from '../kit/lists.tsx';
import { goHome } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';
import { showReady } from './ready.tsx';

/** An editor may have saved it again as UTF-16. */
const MAX_FILE_BYTES = 2 * MAX_BACKUP_CHARACTERS + 2;

const LEFT_OUT = {
  notInFile: 'This file holds no connected sites, networks or ULedger token names, so those were not restored.',
  notStored: 'The browser refused to store the connected sites and networks. Restore the file again once it works.',
};

export const AddFromBackup = (): VNode => <RestoreBackup isFirst={false} />;

export function RestoreBackup({ isFirst }: { isFirst: boolean }): VNode {
  const [file, setFile] = useState<File>();

  async function restore(read: ReadField): Promise<void> {
    const text = await readTextFile(file, MAX_FILE_BYTES);
    assertBackupSize(text);
    const { added, leftOut } = await call('wallet.restoreBackup', { text, password: read('password') });
    const note = leftOut && LEFT_OUT[leftOut];
    if (added) goHome(<Added {...added} note={note} />);
    else showReady(true, note);
  }

  const then = isFirst ? 'It will unlock Tessera here too.' : 'Your password here stays as it is.';
  return (
    <FormScreen title="Restore a backup file" action="Restore" onSubmit={restore}>
      {!isFirst && (
        <p class="muted">
          This adds the wallets, keys, contacts and credentials that are missing here, and changes nothing else.
        </p>
      )}
      <FileDrop label="Backup file" file={file} onFile={setFile} />
      <Field
        name="password"
        label="Password"
        type="password"
        hint={`The one Tessera had when the file was saved. ${then}`}
      />
    </FormScreen>
  );
}

function Added({ wallets, accounts, entries, note }: NonNullable<Restored['added']> & { note?: string }): VNode {
  const rows = [
    { label: 'Wallets', value: wallets.join(', ') },
    { label: 'Accounts in wallets that were here', value: accounts ? accounts.toLocaleString() : '' },
    { label: 'Contacts, sites and other details', value: entries ? entries.toLocaleString() : '' },
  ].filter(({ value }) => value);
  return (
    <Screen title="Backup restored" onBack={null}>
      <Message icon={CircleCheck} tone="good" title={rows.length > 0 ? 'Added from the backup' : 'Nothing was missing'}>
        What you had here is as it was. You can close this tab.
      </Message>
      {rows.length > 0 && <Rows rows={rows} />}
      {note && <Notice>{note}</Notice>}
    </Screen>
  );
}

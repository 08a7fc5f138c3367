import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import { saveTextFile } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';

export function SaveBackup({ home }: { home?: Home }): VNode {
  async function save(read: ReadField): Promise<void> {
    const text = await call('wallet.exportBackup', { password: read('password') });
    saveTextFile(`tessera-backup-${new Date().toISOString().slice(0, 10)}.json`, text);
    show(
      <Screen title="Backup file" onBack={null}>
        <Message icon={CircleCheck} tone="good" title="The backup is in your downloads">
          Move it off this computer. To use it, choose "Restore a backup file" in Settings, or when you set up Tessera.
        </Message>
      </Screen>,
    );
  }

  return (
    <FormScreen title="Save a backup file" action="Save backup" onSubmit={save}>
      <p class="muted">
        One encrypted file with every phrase, imported key, contact, credential, connected site and network. It restores
        in Chrome and in Firefox.
      </p>
      <Notice tone="caution">The file opens with today's password, even after you change it.</Notice>
      {home?.trouble === 'noDatabase' && (
        <Notice tone="caution">
          Sites, networks and ULedger token names cannot be read now, and will be left out.
        </Notice>
      )}
      <Field name="password" label="Password" type="password" isFirst />
    </FormScreen>
  );
}

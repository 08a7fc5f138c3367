import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import type { HistoryCursor } from '../../ton/toncenter/history.ts';
import { saveTextFile } from '../kit/files.tsx';
import { FormScreen } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { Badge, Notice } from '../kit/status.tsx';
import { scopeOf } from './scope.ts';

export function ExportHistory({ home }: { home: Home }): VNode {
  const scope = scopeOf(home);
  const { data: account } = useLoad('ton.account', scope);
  const [progress, setProgress] = useState<{ count: number; isSaved?: boolean }>();

  /** A file is saved only when it is whole: one cut short would pass for the full history. */
  async function save(): Promise<void> {
    const parts: string[] = [];
    let cursor: HistoryCursor | undefined;
    let count = 0;
    do {
      const page = await call('ton.historyCsv', { ...scope, cursor });
      parts.push(page.text);
      cursor = page.next;
      count += page.count;
      setProgress({ count });
    } while (cursor);
    const { address } = await call('ton.account', scope);
    saveTextFile(`ton-history-${address}.csv`, parts.join(''));
    setProgress({ count, isSaved: true });
  }

  return (
    <FormScreen
      title="Export TON history"
      aside={<Badge>{home.networks.ton.name}</Badge>}
      action="Save as CSV"
      onSubmit={save}
    >
      <p class="muted">
        The whole history of this account, with one row for each amount that came in or went out. Network fees are not
        listed.
      </p>
      {account && <Rows rows={[{ label: 'Account', value: account.address, style: 'code' }]} />}
      {progress && (
        <Notice tone={progress.isSaved ? 'good' : 'notice'}>
          {`Entries ${progress.isSaved ? 'saved' : 'read so far'}: ${progress.count.toLocaleString()}`}
        </Notice>
      )}
    </FormScreen>
  );
}

import { ExternalLink } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { Entry, Row } from '../../messages/outcomes.ts';
import { Button } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { type Loading, useLive } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { goBack } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Message, Notice } from '../kit/status.tsx';
import { OutcomePanel } from '../outcome/outcome.tsx';
import { isUndone, STATUSES } from './status.ts';

/** Something that this wallet sent, followed as it goes. */
export function ActivityDetail({ id }: { id: string }): VNode {
  const entry = useLive('activity.get', { id });
  const isUnsent = entry.data?.status === 'unsent';
  useEffect(() => {
    if (isUnsent) call('activity.markSeen', { id }).catch(() => undefined);
  }, [id, isUnsent]);
  return <EntryScreen of={entry} />;
}

export function EntryScreen({ of: loading, moreRows = [] }: { of: Loading<Entry>; moreRows?: Row[] }): VNode {
  const { verb = 'Activity', networkName, explorerUrl } = loading.data ?? {};
  const footer = (
    <>
      {explorerUrl && (
        <a class="button" href={explorerUrl} target="_blank" rel="noreferrer">
          <ExternalLink /> Explorer
        </a>
      )}
      <Button look="primary" onClick={goBack}>
        Done
      </Button>
    </>
  );
  return (
    <Screen title={verb} aside={networkName && <Badge>{networkName}</Badge>} footer={footer}>
      <Loaded of={loading}>
        {(entry) => {
          const { status, note, warning, rows, origin, time } = entry;
          const { icon, tone, label } = STATUSES[status];
          const asker: Row[] = origin ? [{ label: 'Asked by', value: origin }] : [];
          return (
            <>
              <div role="status">
                <Message icon={icon} tone={tone} title={label}>
                  {note}
                </Message>
              </div>
              {warning && <Notice tone="danger">{warning}</Notice>}
              <OutcomePanel
                outcome={entry}
                tense={isUndone(entry) ? 'failed' : status === 'pending' ? 'ahead' : 'done'}
              />
              <Rows rows={[...rows, ...moreRows, ...asker, { label: 'Time', value: formatDate(time) }]} />
            </>
          );
        }}
      </Loaded>
    </Screen>
  );
}

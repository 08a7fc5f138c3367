import { ExternalLink } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Row } from '../../messages/approvals.ts';
import { Button } from '../kit/buttons.tsx';
import { formatDate } from '../kit/dates.ts';
import { useLive } from '../kit/hooks.ts';
import { Rows } from '../kit/lists.tsx';
import { goBack } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Message } from '../kit/status.tsx';
import { STATUSES } from './status.ts';

export function ActivityDetail({ id }: { id: string }): VNode {
  const activity = useLive('activity.get', { id });
  const { title = 'Activity', networkName, explorerUrl } = activity.data ?? {};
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
    <Screen title={title} aside={networkName && <Badge>{networkName}</Badge>} footer={footer}>
      <Loaded of={activity}>
        {({ status, note, rows, origin, createdAt }) => {
          const { icon, tone, label } = STATUSES[status];
          const asker: Row[] = origin ? [{ label: 'Asked by', value: origin }] : [];
          return (
            <>
              <div role="status">
                <Message icon={icon} tone={tone} title={label}>
                  {note}
                </Message>
              </div>
              <Rows rows={[...rows, ...asker, { label: 'Signed', value: formatDate(createdAt) }]} />
            </>
          );
        }}
      </Loaded>
    </Screen>
  );
}

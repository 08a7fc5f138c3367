import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Waiting } from '../../messages/approvals.ts';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message } from '../kit/status.tsx';
import { Failed } from './failed.tsx';
import { type Ending, ReviewScreen } from './review.tsx';

interface SiteRequestsProps {
  waiting: Waiting[] | undefined;
  /** A send made while a review is open may be the very same payment, so the review is then made anew. */
  lastSendId: string | undefined;
}

/** The approval window's one screen: the oldest request, then the next, until none waits. */
export function SiteRequests({ waiting, lastSendId }: SiteRequestsProps): VNode | null {
  // A request leaves the list as soon as it is being signed, and must stay on screen until that is over.
  const [held, setHeld] = useState<Waiting & { key: string }>();
  const [ending, setEnding] = useState<Ending>();
  const [answered, setAnswered] = useState<string[]>([]);
  const open = waiting?.filter(({ id }) => !answered.includes(id));
  const current = held ?? open?.[0];
  const words = ending?.failure?.message ?? ending?.message;

  useEffect(() => {
    if (waiting?.length === 0 && !current && !words) void call('approvals.closeWindow', {});
  }, [waiting, current, words]);

  if (words) {
    const close = (
      <Button look="primary" onClick={() => setEnding(undefined)}>
        Close
      </Button>
    );
    return (
      <Screen title="Tessera" footer={close}>
        {ending?.failure ? (
          <Failed failure={ending.failure} />
        ) : (
          <Message icon={CircleCheck} tone="good" title="Done">
            {words}
          </Message>
        )}
      </Screen>
    );
  }
  if (!current) return null;

  const end = (outcome: Ending): void => {
    setAnswered([...answered, current.id]);
    setHeld(undefined);
    setEnding(outcome);
  };
  const others = open?.filter(({ id }) => id !== current.id).length ?? 0;
  const key = held?.key ?? `${current.id} ${lastSendId}`;
  return (
    <ReviewScreen key={key} id={current.id} onSigning={() => setHeld({ ...current, key })} onEnd={end}>
      <div class="centered-row">
        {others > 0 && (
          <Button look="plain" isSmall onClick={() => call('approvals.rejectAll', {})}>
            Reject all {others + 1}
          </Button>
        )}
        <Button
          look="plain"
          isSmall
          onClick={() => call('sites.block', { origin: current.origin, space: current.space })}
        >
          Block this site
        </Button>
      </div>
    </ReviewScreen>
  );
}

// The one review screen. It draws what the worker decoded, and answers with an id and a yes or no.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Failure, hasKind, toFailure } from '../../common/errors.ts';
import type { Approval, Approved } from '../../messages/approvals.ts';
import { call } from '../../messages/client.ts';
import { Button } from '../kit/buttons.tsx';
import { useAction, useLive, useLoad } from '../kit/hooks.ts';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Problem } from '../kit/status.tsx';
import { useElapsed } from '../kit/timers.ts';
import { useArming } from './arming.ts';
import { Choices, ReviewBody } from './review-body.tsx';

export interface Ending extends Approved {
  isRejected?: boolean;
  failure?: Failure;
}

interface ReviewProps {
  id: string;
  onSigning?(): void;
  onEnd(ending: Ending): void;
  children?: ComponentChildren;
}

export function ReviewScreen({ id, onSigning, onEnd, children }: ReviewProps): VNode {
  const [isSigning, setSigning] = useState(false);
  const [rechosen, setRechosen] = useState<Approval>();
  const first = useLoad('approvals.show', { id });
  const approval = { ...first, data: rechosen ?? first.data };
  const { review, choices = [], hasPreview, expiresAt, revision = 0 } = approval.data ?? {};
  const preview = useLoad('approvals.preview', hasPreview ? { id } : undefined, revision);
  const choosing = useAction();
  const wasCancelled = useRef(false);

  const isChecking = hasPreview && !preview.data && !preview.failure;
  // A slow node delays the user but cannot stop them.
  const { data: isSlow = false } = useLive('approvals.isPreviewSlow', isChecking ? { id } : undefined);
  const isExpired = useElapsed(expiresAt && expiresAt - Date.now(), expiresAt);
  const isChosen = choices.every(({ isMultiple, picked }) => isMultiple || picked.length > 0);
  // A warning that arrives late has to be seen too, so the preview starts the delay again.
  const isArmed = useArming(review && (!isChecking || isSlow) ? `${revision} ${Boolean(preview.data)}` : undefined);

  async function approve(): Promise<void> {
    setSigning(true);
    onSigning?.();
    try {
      onEnd(await call('approvals.approve', { id, revision }));
    } catch (error) {
      if (hasKind(error, 'rejected') && wasCancelled.current) return onEnd({ isRejected: true });
      // The worker may have stopped just after it stored the send, which then goes out all the same.
      const entry = await call('activity.get', { id }).catch(() => undefined);
      onEnd(entry && entry.status !== 'unsent' ? { activityId: id } : { failure: toFailure(error) });
    }
  }

  async function reject(): Promise<void> {
    wasCancelled.current = true;
    await call('approvals.reject', { id });
    // While it is being signed, only the worker knows whether the cancel came in time.
    if (!isSigning) onEnd({ isRejected: true });
  }

  const choose = (name: string, picked: string[]): Promise<void> =>
    choosing.run(async () => setRechosen(await call('approvals.choose', { id, name, picked })));

  // A long request can push its warning out of view, but not this button.
  const isDangerous = [review, preview.data].some((each) => each?.warnings.some(({ level }) => level === 'danger'));
  const footer = (
    <>
      <Button onClick={reject}>{isSigning ? 'Cancel' : 'Reject'}</Button>
      {!review?.isRefused && (
        <Button
          look={isDangerous ? 'danger' : 'primary'}
          onClick={approve}
          isBusy={isSigning}
          isDisabled={!isArmed || !isChosen || isExpired || choosing.isBusy}
        >
          Approve
        </Button>
      )}
    </>
  );
  const network = review?.network && <Badge>{review.network}</Badge>;
  return (
    <Screen title={review?.verb ?? 'Review'} aside={network} footer={footer} onBack={isSigning ? null : reject}>
      {isSigning && <Progress id={id} />}
      <Problem failure={isExpired ? { kind: 'rejected', message: 'This request has expired.' } : choosing.failure} />
      <Loaded of={approval}>
        {(shown) => (
          <ReviewBody approval={shown} preview={preview} isSlow={isSlow}>
            <Choices choices={choices} onChoose={choose} />
          </ReviewBody>
        )}
      </Loaded>
      {!isSigning && children}
    </Screen>
  );
}

function Progress({ id }: { id: string }): VNode | null {
  const [tick, setTick] = useState(0);
  const { data: fraction } = useLoad('approvals.progress', { id }, tick);
  useEffect(() => {
    const timer = setInterval(() => setTick((count) => count + 1), 250);
    return () => clearInterval(timer);
  }, []);
  return fraction && tick > 0 ? <progress value={fraction} aria-label="Signing" /> : null;
}

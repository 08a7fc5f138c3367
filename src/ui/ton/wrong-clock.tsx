import { Clock } from 'lucide-preact';
import type { VNode } from 'preact';
import { CLOCK_ADVICE, describeOffset, MAX_OFFSET } from '../../common/clock.ts';
import { Button } from '../kit/buttons.tsx';
import { goBack } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message, Notice } from '../kit/status.tsx';

/** What a wrong clock does, and how to set it. */
export function WrongClock({ offset }: { offset: number }): VNode {
  const effect =
    Math.abs(offset) <= MAX_OFFSET
      ? "Until then Tessera goes by the network's time, but sites may still turn down a sign-in or ask for a payment that has already expired."
      : 'Until then sign-ins and payments may fail.';
  const footer = (
    <Button look="primary" onClick={goBack}>
      Done
    </Button>
  );
  return (
    <Screen title="Date and time" footer={footer}>
      <Message icon={Clock} title={describeOffset(offset) ?? ''}>
        {`${CLOCK_ADVICE} Check the time zone too.`}
      </Message>
      <Notice tone="caution">{effect}</Notice>
      <p class="hint">If your clock is right, the TON node's is wrong. You can choose another in Settings.</p>
    </Screen>
  );
}

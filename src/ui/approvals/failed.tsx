import { CircleAlert, CircleHelp } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Failure } from '../../common/errors.ts';
import { Message } from '../kit/status.tsx';

/** What came of an approval that ended in an error. */
export function Failed({ failure: { message, isOutcomeUnknown } }: { failure: Failure }): VNode {
  return isOutcomeUnknown ? (
    <Message icon={CircleHelp} title="It may have worked">
      {message}
    </Message>
  ) : (
    <Message icon={CircleAlert} tone="danger" title="That did not work">
      {message}
    </Message>
  );
}

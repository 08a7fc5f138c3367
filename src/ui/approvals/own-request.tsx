import { CircleCheck } from 'lucide-preact';
import { ActivityDetail } from '../activity/detail.tsx';
import { Button } from '../kit/buttons.tsx';
import { goBack, goHome, replace, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message } from '../kit/status.tsx';
import { Failed } from './failed.tsx';
import { type Ending, ReviewScreen } from './review.tsx';

/** Reviews a request that one of our own forms made. Rejected or failed, it leads back to the form as it was. */
export function showReview(id: string): void {
  show(<ReviewScreen id={id} onEnd={follow} />);
}

function follow({ isRejected, failure, nextId, activityId, message }: Ending): void {
  if (isRejected) goBack();
  else if (nextId) replace(<ReviewScreen id={nextId} onEnd={follow} />);
  else if (activityId) goHome(<ActivityDetail id={activityId} />);
  else if (failure) {
    replace(
      <Screen
        title={failure.isOutcomeUnknown ? 'Outcome unknown' : 'Not done'}
        footer={
          <Button look="primary" onClick={goBack}>
            Go back
          </Button>
        }
      >
        <Failed failure={failure} />
      </Screen>,
    );
  } else {
    goHome(
      <Screen
        title="Approved"
        footer={
          <Button look="primary" onClick={() => goHome()}>
            Done
          </Button>
        }
      >
        <Message icon={CircleCheck} tone="good" title="Done">
          {message}
        </Message>
      </Screen>,
    );
  }
}

// An app's flow runs on the app's own clock, which is the one that will judge the answer. That time serves this flow
// alone, and is believed only within bounds: an old token looks just like a fast clock.
import { CLOCK_ADVICE, describeOffset, formatOffset, MAX_OFFSET } from '../../common/clock.ts';
import { WalletError } from '../../common/errors.ts';
import { MINUTE } from '../../common/time.ts';
import type { Step } from '../../did/connect/reply.ts';
import type { Warning } from '../../messages/approvals.ts';
import { fetchOffset, knownOffset, warnOfClock } from '../core/clock.ts';

/** Less than the five minutes that an app's token lasts. */
const LEEWAY = 4 * MINUTE;

/** The node is asked only when the app and the computer are far apart, to say which of them is wrong. */
export async function assertTimely({ clockOffset }: Step): Promise<void> {
  if (Math.abs(clockOffset) <= LEEWAY) return;
  const error = clockOffset - ((await fetchOffset()) ?? clockOffset);
  if (Math.abs(error) > LEEWAY) {
    const fault =
      error < 0 ? `has expired: it is dated ${formatOffset(error)} ago` : `is dated ${formatOffset(error)} ahead`;
    throw new WalletError('failed', `The app's request ${fault}. The app's clock may be wrong.`);
  }
  if (Math.abs(clockOffset) > MAX_OFFSET) {
    throw new WalletError('failed', `${describeOffset(clockOffset)}, going by this app. ${CLOCK_ADVICE}`);
  }
}

export async function checkAppClock({ clockOffset }: Step): Promise<Warning[]> {
  const known = await knownOffset();
  return known === undefined ? warnOfClock(clockOffset, 'this app') : warnOfClock(known);
}

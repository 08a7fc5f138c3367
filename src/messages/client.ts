import { UnknownOutcome, WalletError } from '../common/errors.ts';
import { browser } from './browser.ts';
import { type Answer, type CallName, type CallParams, type CallResult, CHANGED } from './ui.ts';
import { isWithin, type UnlockedSpan } from './unlocked-span.ts';

/** Asks the worker, from one of our own pages. */
export async function call<Name extends CallName>(name: Name, params: CallParams<Name>): Promise<CallResult<Name>> {
  const outcome = (await browser.runtime.sendMessage({ name, params }).catch(() => undefined)) as Answer | undefined;
  if (!outcome) throw new WalletError('failed', 'Tessera restarted before it could answer. Check, then try again.');
  if (outcome.failure?.isOutcomeUnknown) throw new UnknownOutcome(outcome.failure.kind, outcome.failure.message);
  if (outcome.failure) throw new WalletError(outcome.failure.kind, outcome.failure.message, outcome.failure.field);
  return outcome.result as CallResult<Name>;
}

/** Calls `listener` whenever stored state has changed. Gives a way to stop. */
export function onChange(listener: () => void): () => void {
  const hear = (message: unknown): undefined => void (message === CHANGED && listener());
  browser.runtime.onMessage.addListener(hear);
  return () => browser.runtime.onMessage.removeListener(hear);
}

/** A guess for the first paint, which must not wait for the worker to wake. */
export async function seemsUnlocked(): Promise<boolean> {
  const { unlockedSpan } = await browser.storage.session.get('unlockedSpan');
  return isWithin(unlockedSpan as UnlockedSpan | undefined);
}

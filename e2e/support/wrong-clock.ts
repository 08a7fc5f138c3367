// A wrong clock for the wallet alone, in a unit test whose nodes and apps run in the same process.
import { AsyncLocalStorage } from 'node:async_hooks';
import { fakeBrowser } from './fake-browser.ts';

const clocks = new AsyncLocalStorage<{ lead: number }>();
const trueNow = Date.now;
Date.now = () => trueNow() + (clocks.getStore()?.lead ?? 0);

export const trueSeconds = (): number => Math.floor(trueNow() / 1000);

/** All that `work` starts sees a clock that many seconds fast. It is given the means to set that clock. */
export function withClock<Result>(seconds: number, work: (setClock: (seconds: number) => void) => Result): Result {
  // The wallet would lock at such a jump, where a user's clock is wrong from before the unlocking.
  void fakeBrowser.storage.session.set({ unlockedSpan: { from: 0, until: Number.MAX_SAFE_INTEGER } });
  const clock = { lead: seconds * 1000 };
  return clocks.run(clock, work, (next) => {
    clock.lead = next * 1000;
  });
}

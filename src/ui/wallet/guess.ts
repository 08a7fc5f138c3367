import { useLayoutEffect, useState } from 'preact/hooks';
import { MINUTE } from '../../common/time.ts';
import { seemsUnlocked } from '../../messages/client.ts';
import type { VaultStatus } from '../../messages/wallet.ts';

const LAST_SEEN = 'lastSeenUnlocked';
const USUAL_SPAN = 15 * MINUTE;

/**
 * Which screen to draw until the worker has woken and answered. The first paint waits for nothing, and goes by what
 * the popup saw last time. The session, which is a few milliseconds away, then corrects that.
 */
export function useGuess(known: VaultStatus | undefined): 'locked' | 'unlocked' {
  const [isUnlocked, setUnlocked] = useState(() => Date.now() - Number(memory()?.getItem(LAST_SEEN)) < USUAL_SPAN);

  useLayoutEffect(() => {
    if (known) memory()?.setItem(LAST_SEEN, String(known === 'unlocked' ? Date.now() : 0));
    else void seemsUnlocked().then(setUnlocked);
  }, [known]);

  return isUnlocked ? 'unlocked' : 'locked';
}

/** A browser can be set to deny it. */
function memory(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

import { useEffect, useState } from 'preact/hooks';
import { useElapsed } from '../kit/timers.ts';

const ARMING_DELAY = 500;

/**
 * Approve comes alive half a second after `content` is drawn or the window gains focus, so that a click meant for
 * something else cannot land on it.
 */
export function useArming(content: string | undefined): boolean {
  const [focusCount, setFocusCount] = useState(0);
  useEffect(() => {
    const onFocus = (): void => setFocusCount((count) => count + 1);
    addEventListener('focus', onFocus);
    return () => removeEventListener('focus', onFocus);
  }, []);
  return useElapsed(content === undefined ? undefined : ARMING_DELAY, `${content} ${focusCount}`);
}

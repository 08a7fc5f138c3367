import { useEffect, useState } from 'preact/hooks';

const ARMING_DELAY = 500;

/** Whether that long has passed since `since` last changed. Never, with no delay given. */
export function useElapsed(delay: number | undefined, since: unknown): boolean {
  const [elapsed, setElapsed] = useState<{ since: unknown }>();
  useEffect(() => {
    const timer = delay === undefined ? undefined : setTimeout(() => setElapsed({ since }), delay);
    return () => clearTimeout(timer);
  }, [since]);
  return elapsed !== undefined && elapsed.since === since;
}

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

import { useContext, useEffect, useState } from 'preact/hooks';
import { IsOnTop } from './navigation.tsx';

/** Whether that long has passed since `since` last changed. Never, with no delay given. */
export function useElapsed(delay: number | undefined, since: unknown): boolean {
  const [elapsed, setElapsed] = useState<{ since: unknown }>();
  useEffect(() => {
    const timer = delay === undefined ? undefined : setTimeout(() => setElapsed({ since }), delay);
    return () => clearTimeout(timer);
  }, [since]);
  return elapsed !== undefined && elapsed.since === since;
}

/** Counts intervals while the screen is in view. One that is covered must not take a node's turn from the one above. */
export function useRounds(interval: number): number {
  const isOnTop = useContext(IsOnTop);
  const [round, setRound] = useState(0);
  useEffect(() => {
    const timer = isOnTop ? setInterval(() => document.hidden || setRound((count) => count + 1), interval) : undefined;
    return () => clearInterval(timer);
  }, [isOnTop]);
  return round;
}

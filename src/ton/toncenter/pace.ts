// Holds the requests to one node to the rate that it allows.
import { WalletError } from '../../common/errors.ts';

export interface Turn {
  /** The user is waiting for it, so it goes before the others. */
  isUrgent?: boolean;
  /** Aborted when nobody awaits the answer any more. The request then gives up its place. */
  signal?: AbortSignal;
}

export interface Pace {
  waitForTurn(turn: Turn): Promise<void>;
  /** Lets no request go for that many milliseconds. */
  pause(milliseconds: number): void;
}

export function createPace(spacing: number): Pace {
  const line: (Turn & { go(): void })[] = [];
  // A monotonic clock, so that setting the computer's time back does not stall every request.
  let nextTurn = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function advance(): void {
    clearTimeout(timer);
    if (line.length > 0 && performance.now() >= nextTurn) {
      nextTurn = performance.now() + spacing;
      const firstUrgent = line.findIndex(({ isUrgent }) => isUrgent);
      line.splice(Math.max(firstUrgent, 0), 1)[0]?.go();
    }
    if (line.length > 0) timer = setTimeout(advance, nextTurn - performance.now());
  }

  return {
    waitForTurn: (turn) =>
      new Promise((go, fail) => {
        const place = { ...turn, go };
        const leave = (): void => {
          if (line.includes(place)) line.splice(line.indexOf(place), 1);
          fail(new WalletError('rejected', 'The answer is no longer needed.'));
        };
        if (turn.signal?.aborted) return leave();
        turn.signal?.addEventListener('abort', leave, { once: true });
        line.push(place);
        advance();
      }),
    pause(milliseconds) {
      nextTurn = Math.max(nextTurn, performance.now() + milliseconds);
    },
  };
}

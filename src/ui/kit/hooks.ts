import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Failure, toFailure } from '../../common/errors.ts';
import { call, onChange } from '../../messages/client.ts';
import type { CallName, CallParams, CallResult } from '../../messages/ui.ts';

/** With neither `data` nor `failure`, it is still loading. A failed reload keeps the data it had. */
export interface Loading<Data> {
  data?: Data;
  failure?: Failure;
  /** Rises with each answer, even one that equals the last. */
  count?: number;
  reload(): void;
}

/**
 * Asks the worker once, again when `params` change, and not at all while they are undefined. A change of `refreshOn`
 * asks again too, but keeps the old answer on screen meanwhile.
 */
export function useLoad<Name extends CallName>(
  name: Name,
  params: CallParams<Name> | undefined,
  refreshOn?: unknown,
): Loading<CallResult<Name>> {
  const question = JSON.stringify([name, params]);
  const [answer, setAnswer] = useState<{ question: string } & Omit<Loading<CallResult<Name>>, 'reload'>>();
  const [round, setRound] = useState(0);

  // Not after the paint: the worker can be working meanwhile.
  useLayoutEffect(() => {
    let isWanted = true;
    if (params) {
      call(name, params).then(
        (data) => isWanted && setAnswer((old) => ({ question, data, count: (old?.count ?? 0) + 1 })),
        (error) =>
          isWanted &&
          setAnswer((old) => ({ ...(old?.question === question && old), question, failure: toFailure(error) })),
      );
    }
    return () => {
      isWanted = false;
    };
  }, [question, refreshOn, round]);

  function reload(): void {
    setAnswer((old) => old && { ...old, failure: undefined });
    setRound((count) => count + 1);
  }

  const { data, failure, count } = answer?.question === question ? answer : {};
  return { data, failure, count, reload };
}

/** `useLoad` that also asks again whenever stored state changes. For local data: never for what a node must answer. */
export function useLive<Name extends CallName>(
  name: Name,
  params: CallParams<Name> | undefined,
): Loading<CallResult<Name>> {
  const [changes, setChanges] = useState(0);
  // Listening starts before the first question, so no change falls between the two.
  useLayoutEffect(() => onChange(() => setChanges((count) => count + 1)), []);
  return useLoad(name, params, changes);
}

export interface Action {
  /** Runs the task unless one is running, and keeps its failure to show. */
  run(task: () => unknown): Promise<void>;
  isBusy: boolean;
  failure?: Failure;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const isRunning = useRef(false);

  async function run(task: () => unknown): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    try {
      await task();
      setState({ isBusy: false });
    } catch (error) {
      setState({ isBusy: false, failure: toFailure(error) });
    } finally {
      isRunning.current = false;
    }
  }

  return { ...state, run };
}

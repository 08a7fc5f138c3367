// The words of the import screen. The worker reads a paste, so each change waits for any that is still being read.
import { useRef, useState } from 'preact/hooks';
import { toFailure } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import { LONGEST, type Placed, placeWords, withLength } from './word-placing.ts';

export interface WordEntry extends Placed {
  change(edit: (words: string[]) => string[]): void;
  paste(index: number, text: string): void;
  /** The words, once every paste is in. */
  settle(): Promise<string[]>;
}

export function useWordEntry(onChange: () => void): WordEntry {
  const [shown, setShown] = useState<Placed>({ words: withLength([], LONGEST) });
  const latest = useRef(shown);
  const pasting = useRef<Promise<void>>(undefined);

  function apply(placed: Placed): void {
    latest.current = placed;
    setShown(placed);
    onChange();
  }

  function enqueue(step: () => Placed | Promise<Placed>): void {
    const queued: Promise<void> = Promise.resolve(pasting.current).then(async () => {
      apply(await step());
      if (pasting.current === queued) pasting.current = undefined;
    });
    pasting.current = queued;
  }

  async function readPaste(index: number, text: string): Promise<Placed> {
    try {
      return placeWords(latest.current.words, index, await call('wallet.findWords', { text }));
    } catch (error) {
      return { words: latest.current.words, note: { tone: 'danger', text: toFailure(error).message } };
    }
  }

  return {
    ...shown,
    change(edit) {
      const step = (): Placed => ({ words: edit(latest.current.words) });
      if (pasting.current) enqueue(step);
      else apply(step());
    },
    paste: (index, text) => enqueue(() => readPaste(index, text)),
    async settle() {
      await pasting.current;
      return latest.current.words;
    },
  };
}

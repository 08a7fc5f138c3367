import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Failure, toFailure } from '../../common/errors.ts';
import { Button } from '../kit/buttons.tsx';
import type { Loading } from '../kit/hooks.ts';
import { Problem } from '../kit/status.tsx';

interface Page<Item, Cursor> {
  items: Item[];
  next?: Cursor;
}

interface Pages<Item> extends Loading<Item[]> {
  isBusy: boolean;
  /** Absent at the end of the list. */
  loadMore?(): void;
}

/** A list that a node gives page by page. A change of `refreshOn` reads its first page again, unless more are shown. */
export function usePages<Item, Cursor>(
  fetchPage: (cursor?: Cursor) => Promise<Page<Item, Cursor>>,
  refreshOn?: unknown,
): Pages<Item> {
  const [state, setState] = useState<Partial<Page<Item, Cursor>> & { failure?: Failure; isBusy?: boolean }>({});
  const latest = useRef<{ cursor?: Cursor; isOpen?: boolean }>({});

  function load(cursor?: Cursor): void {
    const asked = { cursor, isOpen: true };
    latest.current = asked;
    setState((old) => ({ ...old, failure: undefined, isBusy: cursor !== undefined }));
    const earlier = cursor === undefined ? [] : (state.items ?? []);
    fetchPage(cursor)
      .finally(() => {
        asked.isOpen = false;
      })
      .then(
        ({ items, next }) => latest.current === asked && setState({ items: [...earlier, ...items], next }),
        (error) =>
          latest.current === asked && setState((old) => ({ ...old, failure: toFailure(error), isBusy: false })),
      );
  }

  useEffect(() => {
    if (latest.current.cursor === undefined && !latest.current.isOpen) load();
  }, [refreshOn]);
  const { items, next, failure, isBusy = false } = state;
  const loadMore = next === undefined ? undefined : () => load(next);
  return { data: items, failure, isBusy, loadMore, reload: () => load(latest.current.cursor) };
}

/** Goes under the list: the way to the next page, or why there is none. */
export function More({ of: { failure, reload, loadMore, isBusy } }: { of: Pages<unknown> }): VNode {
  return (
    <>
      <Problem failure={failure} />
      {(failure || loadMore) && (
        <Button isBusy={isBusy} onClick={failure ? reload : loadMore}>
          {failure ? 'Try again' : 'Show more'}
        </Button>
      )}
    </>
  );
}

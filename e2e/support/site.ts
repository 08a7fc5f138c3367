import type { View } from './view.ts';

export type Site = ReturnType<typeof siteOf>;

/** A web page, with the provider as its scripts see it. */
export function siteOf(view: View) {
  /** Gives `{ result }` or `{ code, message }`. A request that needs approval is awaited after approving it. */
  function ask(method: string, params?: unknown): Promise<{ result?: unknown; code?: number; message?: string }> {
    const asking = view.page.evaluate(
      (call) =>
        window.tessera.request(call).then(
          (result) => ({ result }),
          ({ code, message }) => ({ code, message }),
        ),
      { method, params },
    );
    // A test may end, or leave the page, with a request still open.
    asking.catch(() => undefined);
    return asking;
  }

  return { ...view, ask, origin: new URL(view.page.url()).origin };
}

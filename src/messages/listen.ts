/** For the two scripts in a page. `document.open()` takes every listener off the window, so they are put back. */
export function keepListening(listeners: Record<string, (event: never) => void>): void {
  const listen = (): void => {
    for (const [type, listener] of Object.entries(listeners)) window.addEventListener(type, listener as EventListener);
  };
  listen();
  new MutationObserver(listen).observe(document, { childList: true });
}

/** Lets a DevTools client load an extension. Branded Chrome ignores --load-extension, and this works in all of them. */
export const LOAD_EXTENSIONS = '--enable-unsafe-extension-debugging';

/** Chromium does not start as root with its sandbox on. */
export const HAS_SANDBOX = process.getuid?.() !== 0;

/** For tests and the benchmark, which reach loopback only. */
export const CLOSED_OFF = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--disable-quic',
  '--no-proxy-server',
  // The rest leave out what no test looks at, which is a third of the work of a start.
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--force-prefers-reduced-motion',
  '--disable-features=HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton',
];

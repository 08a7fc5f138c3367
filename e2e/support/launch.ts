// Starts a browser with the built extension in it. One driver serves both browsers.
import { resolve } from 'node:path';
import puppeteer, { type Browser } from 'puppeteer-core';
import { findBrowser } from '../../scripts/browsers.js';

export type BrowserName = 'chromium' | 'firefox';

export interface LaunchOptions {
  name: BrowserName;
  profile: string;
  /** The unpacked extension. By default, the browser's own folder in `dist`. */
  extension?: string;
  headless?: boolean;
  debugPort?: number;
  /** An ordinary browser for a person, which can reach beyond loopback. Tests never set it. */
  isDemo?: boolean;
  /** For Firefox. */
  prefs?: Record<string, unknown>;
}

export interface Launched {
  browser: Browser;
  /** The extension's origin. */
  origin: string;
}

const FIREFOX_UUID = '7e55e7a0-0000-4000-8000-000000000001';

const TEST_FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--disable-quic',
  // The rest leave out what no test looks at, which is a third of the work of a start.
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--force-prefers-reduced-motion',
  '--disable-features=PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton',
];

export async function launch(options: LaunchOptions): Promise<Launched> {
  const { name, profile, headless = true, extension = `dist/${name === 'firefox' ? name : 'chrome'}` } = options;
  const executablePath = await findBrowser(name);
  if (!executablePath) throw new Error(`No ${name} was found. "npm test" installs it.`);
  const browser = await puppeteer.launch({
    ...(name === 'firefox' ? firefoxOptions(options) : chromiumOptions(options)),
    executablePath,
    headless,
    userDataDir: profile,
    defaultViewport: null,
    networkEnabled: false,
    timeout: 90_000,
  });
  // Recent branded Chrome ignores --load-extension, and this works in all of them.
  const id = await browser.installExtension(resolve(extension));
  return { browser, origin: name === 'firefox' ? `moz-extension://${FIREFOX_UUID}` : `chrome-extension://${id}` };
}

function chromiumOptions({ debugPort, isDemo }: LaunchOptions) {
  return {
    pipe: true,
    enableExtensions: true,
    args: [
      '--remote-debugging-pipe',
      '--disable-component-update',
      ...(debugPort === undefined ? [] : [`--remote-debugging-port=${debugPort}`]),
      ...(isDemo ? [] : TEST_FLAGS),
      // Chromium does not start as root with its sandbox on.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  };
}

function firefoxOptions({ prefs }: LaunchOptions) {
  return {
    browser: 'firefox' as const,
    // Mozilla's switch that lets a test open an extension's own pages.
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      'extensions.webextensions.uuids': JSON.stringify({ 'tessera@wallet.tessera': FIREFOX_UUID }),
      // A temporary install ends with the browser, and would take its data along.
      'extensions.webextensions.keepStorageOnUninstall': true,
      'extensions.webextensions.keepUuidOnUninstall': true,
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'dom.min_background_timeout_value': 4,
      'dom.timeout.enable_budget_timer_throttling': false,
      ...prefs,
    },
  };
}

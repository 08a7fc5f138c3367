import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, firefox } from '@playwright/test';
import type { Launched } from './browser.ts';
import { startRelay } from './firefox-relay.ts';

const ID = 'tessera@wallet.tessera';

const PREFS = {
  // A temporary install ends with the browser, and would take its data along.
  'extensions.webextensions.keepStorageOnUninstall': true,
  'extensions.webextensions.keepUuidOnUninstall': true,
  // For the one test that installs the build for good, as a store would. Only ESR and developers' editions heed it.
  'xpinstall.signatures.required': false,
  // Loopback only.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  // The rest leave out what no test looks at.
  'ui.prefersReducedMotion': 1,
  'dom.ipc.processPrelaunch.enabled': false,
  'browser.newtab.preload': false,
  'dom.ipc.processCount': 1,
};

export async function launchFirefox(executable: string, profile: string, locale?: string): Promise<Launched> {
  const addressFile = join(profile, 'WebDriverBiDiServer.json');
  // A killed Firefox leaves it behind.
  rmSync(addressFile, { force: true });
  const { address, send, inBrowser } = await startRelay(async () => {
    const readPort = () => JSON.parse(readFileSync(addressFile, 'utf8')).ws_port;
    await expect(readPort).toPass({ intervals: [50], timeout: 90_000 });
    return `ws://127.0.0.1:${readPort()}`;
  });

  const context = await firefox.launchPersistentContext(profile, {
    channel: 'moz-firefox',
    // Playwright connects to the first address that the browser prints, so the shell prints the relay's first.
    executablePath: '/bin/sh',
    ignoreDefaultArgs: true,
    args: [
      ...['-c', 'echo "WebDriver BiDi listening on $0"; exec "$@"', address, executable],
      ...['--headless', '--profile', profile, '--remote-debugging-port=0'],
      // Mozilla's switch that lets a test open an extension's own pages.
      '--remote-allow-system-access',
    ],
    firefoxUserPrefs: PREFS,
    locale,
    viewport: null,
  });

  return {
    context,
    inBrowser,
    pid: await inBrowser(() => Services.appinfo.processID),

    async install(path) {
      await send('webExtension.install', { extensionData: { type: 'path', path } });
      return `moz-extension://${await inBrowser((id) => WebExtensionPolicy.getByID(id).mozExtensionHostname, ID)}`;
    },

    uninstall: () => send('webExtension.uninstall', { extension: ID }),

    stopWorker: () =>
      inBrowser(
        (id) => WebExtensionPolicy.getByID(id).extension.terminateBackground({ disableResetIdleForTest: true }),
        ID,
      ),

    // The content policy lets no code be made in the background page, so it is made here and finds its names there.
    evaluateInWorker: (control, expression) =>
      control.evaluate(`chrome.runtime.getBackgroundPage().then((page) => { with (page) return ${expression}; })`),

    evaluateInContentScript: (site, expression) => inBrowser(executeScript, ID, site.url(), expression),
  };
}

/** What Firefox does for `scripting.executeScript`, a permission that the wallet does not have. */
async function executeScript(extensionId: string, url: string, code: string) {
  const tab = gBrowser.tabs.findLast(({ linkedBrowser }) => linkedBrowser.currentURI.spec === url);
  const { tabManager } = WebExtensionPolicy.getByID(extensionId).extension;
  const [result] = await tabManager.getWrapper(tab).queryContent('Execute', {
    extensionId,
    jsExecuteScriptSources: [{ code }],
    cssPaths: [],
    matches: ['<all_urls>'],
    frameIds: [0],
    wantReturnValue: true,
  });
  return result;
}

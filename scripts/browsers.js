// Finds the browsers: from a setting or on PATH, or else installed from Debian's packages or fetched.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { detectBrowserPlatform, getInstalledBrowsers, install, resolveBuildId } from '@puppeteer/browsers';

const cacheDir = resolve('.cache/browsers');

const BROWSERS = {
  chromium: {
    setting: 'TESSERA_CHROMIUM',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    download: 'chrome',
    debianPackage: 'chromium',
  },
  firefox: {
    setting: 'TESSERA_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
    download: 'firefox',
    debianPackage: 'firefox-esr',
  },
};

/** The path of a browser that is already on this computer. */
export async function findBrowser(name) {
  const { setting, commands, places, download } = BROWSERS[name];
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} names a file that does not exist: ${chosen}`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const fetched = (await getInstalledBrowsers({ cacheDir })).find(({ browser }) => browser === download);
  return chosen || ([...onPath, ...places].find(existsSync) ?? fetched?.executablePath);
}

export async function ensureBrowser(name) {
  if (await findBrowser(name)) return;
  const { setting, download, debianPackage } = BROWSERS[name];
  const failures = [];
  // Debian's package comes first where it can be had: a download lacks the libraries that it needs.
  for (const obtain of [() => installPackage(debianPackage), () => fetchBrowser(download)]) {
    await obtain().catch((error) => failures.push(error.message));
    if (await findBrowser(name)) return;
  }
  const advice = `Install ${name} (on Debian: sudo apt install ${debianPackage}), or set ${setting} to its path.`;
  throw new Error([...failures, advice].join('\n'));
}

async function installPackage(name) {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return;
  console.log(`Installing ${name}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  spawnSync('apt-get', ['update'], options);
  const args = ['install', '--yes', '--no-install-recommends', name, 'fonts-dejavu-core'];
  const { status, error } = spawnSync('apt-get', args, options);
  if (status !== 0) throw new Error(`apt-get could not install ${name}: ${error?.message ?? 'it says why above.'}`);
}

async function fetchBrowser(browser) {
  console.log(`Fetching ${browser}`);
  try {
    await install({ browser, cacheDir, buildId: await resolveBuildId(browser, detectBrowserPlatform(), 'stable') });
  } catch (error) {
    // A refused connection has a code and no message.
    throw new Error(`The download of ${browser} failed: ${error.message || error.code}`);
  }
}

import { resolveBuildId } from '@puppeteer/browsers';
import { expect, test, vi } from 'vitest';
import { ensureBrowser } from './browsers.js';

// Debian with no browser, where apt-get fails.
vi.mock('node:fs', () => ({ existsSync: (path) => path === '/etc/debian_version' }));
vi.mock('node:child_process', () => ({ spawnSync: () => ({ status: 100 }) }));
vi.mock('@puppeteer/browsers', () => ({
  getInstalledBrowsers: async () => [],
  detectBrowserPlatform: () => 'linux',
  resolveBuildId: vi.fn(),
  install: vi.fn(),
}));
vi.stubEnv('TESSERA_CHROMIUM', '');
vi.spyOn(console, 'log').mockReturnValue();

const ADVICE = 'Install chromium (on Debian: sudo apt install chromium), or set TESSERA_CHROMIUM to its path.';

async function failureAs(uid, downloadError) {
  vi.spyOn(process, 'getuid').mockReturnValue(uid);
  resolveBuildId.mockRejectedValue(downloadError);
  return (await ensureBrowser('chromium').catch((error) => error)).message.split('\n');
}

test('each way of getting a browser that failed says why, and then comes what to do', async () => {
  expect(await failureAs(1000, new Error('Got status code 502'))).toEqual([
    'The download of chrome failed: Got status code 502',
    ADVICE,
  ]);
  expect(await failureAs(0, Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' }))).toEqual([
    'apt-get could not install chromium: it says why above.',
    'The download of chrome failed: ECONNREFUSED',
    ADVICE,
  ]);
});

import { defineConfig } from '@playwright/test';

// Playwright sets FORCE_COLOR for its workers, and every Node process that finds both prints a warning.
delete process.env.NO_COLOR;

/** These need no browser of the runner's, and so run once. */
const RELEASE = '**/release/*.spec.ts';

/** A film of each page, and a copy of it at every step, would add minutes to every run. */
const isTraceFull = process.env.TRACE === 'full';

export default defineConfig({
  testDir: 'e2e/specs',
  fullyParallel: true,
  // One more than two cores, since tests also wait: for a block, or for Approve to come alive.
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, since a busy machine is no fault of the wallet's.
  timeout: 240_000,
  expect: { timeout: 45_000, toPass: { timeout: 45_000 } },
  use: {
    actionTimeout: 45_000,
    navigationTimeout: 45_000,
    trace: { mode: 'retain-on-failure', screenshots: isTraceFull, snapshots: isTraceFull },
    screenshot: 'only-on-failure',
  },
  projects: [
    { name: 'release', testMatch: RELEASE },
    { name: 'firefox', testIgnore: RELEASE, grepInvert: /@chromium|@long|@upgrade/, use: { browserName: 'firefox' } },
    { name: 'chromium', testIgnore: RELEASE, grepInvert: /@firefox|@long|@upgrade/ },
    { name: 'faults', grep: /@long/, default: false },
    // It needs the repository's history, and builds each release.
    { name: 'upgrade', grep: /@upgrade/, default: false, workers: 1 },
  ],
});

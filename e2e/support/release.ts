// The fixtures of the specs that run the project's commands.
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test as base } from '@playwright/test';

export { expect } from '@playwright/test';

const MADE = ['.git', '.cache', 'dist', 'lib', 'node_modules', 'test-results'];

export const test = base.extend({
  /** An empty folder outside the project. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async scratch({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'tessera-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  /** A copy of the project with nothing built, so that uncommitted work is tested and the checkout is left alone. */
  async checkout({ scratch }, use) {
    const folder = join(scratch, 'checkout');
    for (const name of readdirSync('.').filter((each) => !MADE.includes(each))) {
      cpSync(name, join(folder, name), { recursive: true });
    }
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    await use(folder);
  },
});

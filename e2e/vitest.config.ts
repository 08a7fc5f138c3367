import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const specs = readdirSync('e2e')
  .filter((name) => name.endsWith('.spec.ts'))
  .map((name) => `e2e/${name}`);

const project = (browser: string, include: string[]) => ({
  test: {
    name: browser,
    root: process.cwd(),
    include,
    provide: { browser },
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 45_000 } },
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('chromium', specs),
      project(
        'firefox',
        specs.filter((spec) => readFileSync(spec, 'utf8').includes('testBoth(')),
      ),
    ],
  },
});

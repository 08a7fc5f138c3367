import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const all = readdirSync('e2e/specs', { recursive: true })
  .filter((name) => name.endsWith('.spec.ts'))
  .map((name) => `e2e/specs/${name}`);

const SPECS = { chromium: all, firefox: all.filter((spec) => readFileSync(spec, 'utf8').includes('testBoth(')) };

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: 2,
    projects: Object.entries(SPECS).map(([browser, include]) => ({
      test: {
        name: browser,
        include,
        provide: { browser, isLong: mode === 'long' },
        testTimeout: 240_000,
        hookTimeout: 120_000,
        expect: { poll: { timeout: 45_000 } },
      },
    })),
  },
}));

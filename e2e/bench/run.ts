// What `npm run bench` runs: every budget, on the built extension. Times are ratios within this one run.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { findBrowser } from '../../scripts/browsers.js';
import { withBench } from './browser.ts';
import { measureLarge } from './large.ts';
import type { Figure } from './measure.ts';
import { measureCrowded, measurePopup } from './popup.ts';
import { measureKeylessSend } from './send.ts';
import { measureSizes } from './sizes.ts';
import { benchUledger } from './uledger.ts';
import { measureWake } from './wake.ts';
import { measureHeapAfterSends, measureUnlock } from './worker.ts';

const PARTS: Record<string, () => Figure[] | Promise<Figure[]>> = {
  size: () => measureSizes('chrome'),
  popup: () => withBench(measurePopup),
  wake: () => withBench(measureWake),
  unlock: () => withBench(measureUnlock),
  crowded: () => withBench((usual) => withBench((crowded) => measureCrowded(usual, crowded))),
  large: () => withBench((usual) => withBench((large) => measureLarge(usual, large))),
  heap: () => withBench(measureHeapAfterSends),
  send: () => withBench(measureKeylessSend),
  uledger: benchUledger,
};

/** The parts named, or else all of them. */
export function pickParts(names: string[]): string[] {
  const all = Object.keys(PARTS);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`There is no part "${unknown}". The parts are: ${all.join(', ')}.`);
  return names.length > 0 ? names : all;
}

export async function runParts(names: string[]): Promise<void> {
  const version = execFileSync(await findBrowser('chromium'), ['--version'], { encoding: 'utf8', stdio: 'pipe' });
  console.log(`${version.trim()}, on ${cpus().length} cores of ${cpus()[0].model}`);
  for (const part of names) {
    console.log(`\n${part}`);
    for (const { name, value, budget } of await PARTS[part]()) {
      const verdict = budget === undefined ? '' : `${value <= budget ? 'within' : 'OVER'} ${budget}`;
      console.log(`  ${name.padEnd(88)}${value.toFixed(2).padStart(8)}  ${verdict}`);
    }
  }
}

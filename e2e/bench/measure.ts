import type { Chromium, Session } from '../support/devtools.ts';

export interface Figure {
  name: string;
  value: number;
  /** A figure without one is there to be watched. */
  budget?: number;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Takes the measurements in turn, so that a change in the machine's load strikes them alike. Gives their medians. */
export async function interleave(rounds: number, measurements: (() => Promise<number>)[]): Promise<number[]> {
  const samples = measurements.map((): number[] => []);
  // The first round only warms the caches.
  for (let round = 0; round <= rounds; round += 1) {
    for (const [index, measure] of measurements.entries()) samples[index].push(await measure());
  }
  return samples.map((values) => median(values.slice(1)));
}

/** Megabytes in use after a collection, typed arrays included. */
export async function heapOf(session: Session): Promise<number> {
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

/** Opens the page in a new tab. Gives the milliseconds from the start of navigation until `selector` is laid out. */
export async function openPage(
  browser: Chromium,
  url: string,
  selector = 'button',
): Promise<{ time: number; heap: number }> {
  const page = await browser.open();
  function watch(wanted) {
    window.shown = new Promise((resolve) => {
      const look = () => document.querySelector(wanted)?.getBoundingClientRect().width && resolve(performance.now());
      new MutationObserver(look).observe(document, { childList: true, subtree: true });
    });
  }
  await page.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${watch})(${JSON.stringify(selector)})` });
  await page.goto(url);
  const time = await page.evaluate(() => window.shown);
  const heap = await heapOf(page);
  await page.close();
  return { time, heap };
}

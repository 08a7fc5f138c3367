// The benchmark's browser. Nothing is attached to a worker unless its heap is being read.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startTonNode } from '../devnet/ton/node.ts';
import { startUledgerNode } from '../devnet/uledger/node.ts';
import { CONTROL_PATH, callsThrough, PASSWORD, PHRASE } from '../support/calls.ts';
import { CLOSED_OFF } from '../support/chromium-flags.ts';
import { startChromium } from '../support/devtools.ts';

/** Milliseconds for a process with no page and no worker to end. */
const PROCESS_EXIT = 300;

export type Bench = Awaited<ReturnType<typeof startBench>>;

/** Runs `measure` on a new browser, whose wallet is unlocked and set to nodes of its own. */
export async function withBench<Result>(measure: (bench: Bench) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'tessera-bench-'));
  const bench = await startBench(folder);
  try {
    return await measure(bench);
  } finally {
    await Promise.all([bench.browser, bench.ton, bench.uledger].map((each) => each.close()));
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function startBench(folder: string) {
  const [ton, uledger] = [await startTonNode({ indexDelay: 0 }), await startUledgerNode({ blockDelay: 0 })];
  const browser = await startChromium(join(folder, 'profile'), ['--headless', ...CLOSED_OFF]);
  const blank = await browser.attach(await browser.findTarget('page', 'about:blank'));
  await blank.send('ServiceWorker.enable');
  const origin = await browser.install('dist/chrome');
  await browser.send('Target.closeTarget', { targetId: await browser.findTarget('page', `${origin}/src/ui/tab.html`) });
  const control = await browser.open(origin + CONTROL_PATH);
  const wallet = callsThrough(() => control);
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });

  const isAnyWorkerAwake = async () =>
    (await browser.listTargets()).some(
      ({ type, url }) => type === 'service_worker' && url.startsWith('chrome-extension:'),
    );

  return {
    browser,
    folder,
    origin,
    ton,
    uledger,
    wallet,
    /** The page through which `wallet` calls. While it is open, the extension keeps its process. */
    control,
    isAnyWorkerAwake,

    /** Also leaves time for the process of an extension that has no page to end. */
    async stopWorkers() {
      // A worker that is stopped as it starts is started again, and must then be left to answer first.
      for (let tries = 1; tries <= 10; tries += 1) {
        await blank.send('ServiceWorker.stopAllWorkers');
        await sleep(tries * PROCESS_EXIT);
        if (!(await isAnyWorkerAwake())) return;
      }
      throw new Error('A worker keeps waking.');
    },

    async attachToWorker() {
      // Any message wakes it, and this one waits for nothing.
      await wallet.call('no such call').catch(() => undefined);
      return browser.attach(await browser.findTarget('service_worker', origin));
    },
  };
}

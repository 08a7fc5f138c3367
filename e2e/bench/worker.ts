import { PASSWORD } from '../support/calls.ts';
import { openPayments } from '../support/payments.ts';
import { installArgon2 } from './baselines.ts';
import type { Bench } from './browser.ts';
import { type Figure, heapOf, interleave } from './measure.ts';

export async function measureUnlock(bench: Bench): Promise<Figure[]> {
  const { browser, wallet } = bench;
  const page = await browser.open(`${await installArgon2(bench)}/popup.html`);
  const timeBare = () => page.evaluate(() => chrome.runtime.sendMessage(''));

  async function timeUnlock(): Promise<number> {
    await wallet.call('wallet.lock');
    const start = performance.now();
    await wallet.call('wallet.unlock', { password: PASSWORD });
    return performance.now() - start;
  }

  const [bare, unlock] = await interleave(9, [timeBare, timeUnlock]);
  return [
    { name: 'Bare Argon2id, ms', value: bare },
    { name: 'Unlock, times the bare Argon2id', value: unlock / bare, budget: 1.2 },
  ];
}

export async function measureHeapAfterSends({ wallet, ton, uledger, attachToWorker }: Bench): Promise<Figure[]> {
  const payments = await openPayments({ wallet, ton, uledger });
  // Attached from the start, the worker cannot be stopped and so begin afresh.
  const worker = await attachToWorker();
  for (let pair = 0; pair < 50; pair += 1) {
    for (const chain of ['ton', 'uledger']) await wallet.confirm(await payments.ask(chain, `${chain} ${pair}`));
  }
  const { confirmed } = await payments.reconcile();
  return [{ name: `Worker heap after ${confirmed.length} sends, MB`, value: await heapOf(worker), budget: 30 }];
}

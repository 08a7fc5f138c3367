import { serve } from '../devnet/server.ts';
import { attachToWorker, findWorker } from '../support/inside.ts';
import { openPayments } from '../support/payments.ts';
import { until } from '../support/until.ts';
import { PASSWORD, type Wallet } from '../support/wallet.ts';
import { type Figure, heapOf, interleave, openPage } from './measure.ts';

export async function countWakeUps(wallet: Wallet): Promise<Figure[]> {
  const site = await serve(0, () => ({ headers: { 'content-type': 'text/html' }, body: '<button>Go</button>' }));
  let wakeUps = 0;
  for (let load = 0; load < 20; load += 1) {
    await wallet.stopWorker();
    await until(() => !findWorker(wallet), 'the worker to stop');
    await openPage(wallet.browser, site.url);
    if (findWorker(wallet)) wakeUps += 1;
  }
  await site.close();
  return [{ name: 'Worker woken by 20 ordinary page loads', value: wakeUps, budget: 0 }];
}

export async function measureUnlock(wallet: Wallet, empty: string): Promise<Figure[]> {
  const page = await wallet.browser.newPage();
  await page.goto(`${empty}/popup.html`);
  const timeBare = () => page.evaluate(() => chrome.runtime.sendMessage(''));

  async function timeUnlock(): Promise<number> {
    await wallet.call('wallet.lock');
    const start = performance.now();
    await wallet.call('wallet.unlock', { password: PASSWORD });
    return performance.now() - start;
  }

  const [bare, unlock] = await interleave(9, [timeBare, timeUnlock]);
  await page.close();
  return [
    { name: 'Bare Argon2id, ms', value: bare },
    { name: 'Unlock, times the bare Argon2id', value: unlock / bare, budget: 1.2 },
  ];
}

export async function measureHeapAfterSends({ wallet, ton, uledger }): Promise<Figure[]> {
  const payments = await openPayments({ wallet, ton, uledger });
  // Attached from the start, the worker cannot be stopped and so begin afresh.
  const worker = await attachToWorker(wallet);
  for (let pair = 0; pair < 50; pair += 1) {
    for (const chain of ['ton', 'uledger']) await wallet.confirm(await payments.ask(chain, `${chain} ${pair}`));
  }
  const { confirmed } = await payments.reconcile();
  return [{ name: `Worker heap after ${confirmed.length} sends, MB`, value: await heapOf(worker), budget: 30 }];
}

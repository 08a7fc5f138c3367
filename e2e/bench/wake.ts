// When the worker wakes, and how long that takes.

import { serve } from '../devnet/server.ts';
import { installEmpty } from './baselines.ts';
import type { Bench } from './browser.ts';
import { type Figure, interleave, openPage } from './measure.ts';

const ROUNDS = 31;
const BUDGET = 2;

/** It closes the wallet's control page, so it is the last use of `bench`. */
export async function measureWake(bench: Bench): Promise<Figure[]> {
  const server = await serve(0, () => ({ headers: { 'content-type': 'text/html' }, body: '<button>Go</button>' }));
  const wakeUps = await countWakeUps(bench, server.url);
  const emptyPopup = await bench.browser.open(`${await installEmpty(bench)}/popup.html`);
  const site = await bench.browser.open(server.url);

  const fromStopped = (page, ask) => async () => {
    await bench.stopWorkers();

    return page.evaluate(
      `async () => { const start = performance.now(); await (${ask})(); return performance.now() - start; }`,
    );
  };

  async function compare(state: string, empty, wallet): Promise<Figure[]> {
    const [bare, time] = await interleave(ROUNDS, [empty, wallet]);
    return [
      { name: `Empty extension’s stopped worker to its first answer, ${state}, ms`, value: bare },
      { name: '  the wallet’s, times that', value: time / bare, budget: BUDGET },
    ];
  }

  // An open page keeps an extension's process alive, and the two must be alike in that.
  const fromPopups = [fromStopped(emptyPopup, askEmptyAsPopup), fromStopped(bench.control, askWalletAsPopup)];
  const fromSite = [fromStopped(site, askEmptyAsSite), fromStopped(site, askWalletAsSite)];
  const toPopup = await compare('to the popup', ...fromPopups);
  const toPage = await compare('to a page, process running', ...fromSite);
  await Promise.all([emptyPopup.close(), bench.control.close()]);
  const toPageCold = await compare('to a page, from cold', ...fromSite);
  await server.close();
  return [wakeUps, ...toPopup, ...toPage, ...toPageCold];
}

async function countWakeUps(bench: Bench, url: string): Promise<Figure> {
  let wakeUps = 0;
  for (let load = 0; load < 20; load += 1) {
    await bench.stopWorkers();
    await openPage(bench.browser, url);
    if (await bench.isAnyWorkerAwake()) wakeUps += 1;
  }
  return { name: 'Worker woken by 20 ordinary page loads', value: wakeUps, budget: 0 };
}

// These run in a page.

const askEmptyAsPopup = () => chrome.runtime.sendMessage('question');

async function askWalletAsPopup(): Promise<void> {
  const { result } = await chrome.runtime.sendMessage({ name: 'wallet.state' });
  if (result.status !== 'unlocked') throw new Error('The wallet has locked, and would answer with less work.');
}

function askEmptyAsSite(): Promise<void> {
  postMessage('question');
  return new Promise((resolve) => addEventListener('message', ({ data }) => data === 'answer' && resolve()));
}

const askWalletAsSite = () => window.tessera.request({ method: 'wallet_getConnection' });

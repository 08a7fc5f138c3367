import { installEmpty } from './baselines.ts';
import type { Bench } from './browser.ts';
import { type Figure, heapOf, interleave, openPage } from './measure.ts';

const ROUNDS = 21;
/** With the process running, the times are short and scatter most. */
const WARM_ROUNDS = 61;

/** The wallet's own mosaic is drawn once the worker has answered. */
const FILLED = '.wallet-switch .avatar';

const openPopup = ({ browser, origin }: Bench, selector?: string) =>
  openPage(browser, `${origin}/src/ui/popup.html`, selector);

/** It closes the wallet's control page, so it is the last use of `bench`. */
export async function measurePopup(bench: Bench): Promise<Figure[]> {
  const { browser } = bench;
  const nodes = [bench.ton, bench.uledger];
  const empty = await installEmpty(bench);
  const timeEmpty = async () => (await openPage(browser, `${empty}/popup.html`)).time;
  const timePopup = async (selector?: string) => (await openPopup(bench, selector)).time;

  async function timeOffline(): Promise<number> {
    for (const node of nodes) node.setFaults([{ kind: 'down' }]);
    const time = await timePopup();
    for (const node of nodes) node.setFaults([]);
    return time;
  }

  // An open page keeps an extension's process alive, and the two must be alike in that.
  const keeper = await browser.open(`${empty}/popup.html`);
  const [bare, online, offline, filled] = await interleave(WARM_ROUNDS, [
    timeEmpty,
    timePopup,
    timeOffline,
    () => timePopup(FILLED),
  ]);

  await Promise.all([keeper.close(), bench.control.close()]);
  const fromCold = (time: () => Promise<number>) => async () => {
    await bench.stopWorkers();

    return time();
  };
  // The two extensions alternate, since a process that has just been used may linger.
  const [coldBare, cold, , coldFilled] = await interleave(
    ROUNDS,
    [timeEmpty, timePopup, timeEmpty, () => timePopup(FILLED)].map(fromCold),
  );
  return [
    { name: 'Empty extension to its first button, process running, ms', value: bare },
    { name: '  popup to its first button, times that', value: online / bare, budget: 1.5 },
    { name: '  the same with no network', value: offline / bare, budget: 1.5 },
    { name: '  popup to the filled-in home', value: filled / bare },
    { name: 'Empty extension to its first button, from cold, ms', value: coldBare },
    { name: '  popup to its first button, times that', value: cold / coldBare, budget: 1.5 },
    { name: '  popup to the filled-in home', value: coldFilled / coldBare },
  ];
}

/** Gives `crowded` 50 wallets and 10,000 activity entries, and compares it with `usual`. */
export async function measureCrowded(usual: Bench, crowded: Bench): Promise<Figure[]> {
  for (let count = 1; count < 50; count += 1) await crowded.wallet.call('wallet.create');
  const { wallet, ton } = await crowded.wallet.home();
  await crowded.wallet.call('wallet.confirmBackup', { walletId: wallet.id });
  await crowded.control.evaluate(addActivity, { owner: { walletId: wallet.id, accountId: ton.id }, count: 10_000 });

  async function heapInAll(each: Bench): Promise<number> {
    await each.stopWorkers();
    const { heap } = await openPopup(each, FILLED);
    const worker = await each.attachToWorker();
    return heap + (await heapOf(worker).finally(() => worker.detach()));
  }

  const both = (measure) => [usual, crowded].map((each) => () => measure(each));
  const times = await interleave(
    ROUNDS,
    both(async (each) => (await openPopup(each, FILLED)).time),
  );
  const heaps = await interleave(3, both(heapInAll));
  return [
    { name: '50 wallets, 10,000 entries: filled-in home, times the usual', value: times[1] / times[0], budget: 1.2 },
    { name: '  heap of popup and worker, times the usual', value: heaps[1] / heaps[0], budget: 1.2 },
  ];
}

async function addActivity({ owner, count }) {
  const opening = indexedDB.open('tessera');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction('activity', 'readwrite');
  for (let index = 0; index < count; index += 1) {
    const rows = ['To', 'From', 'Transaction'].map((label) => ({ label, value: crypto.randomUUID().repeat(2) }));
    const where = { chain: 'ton', networkId: 'ton-local', networkName: 'Local' };
    const what = { title: 'Send TON', summary: '1 TON', rows, status: 'confirmed', note: 'Confirmed.' };
    transaction.objectStore('activity').add({ id: crypto.randomUUID(), createdAt: index, ...owner, ...where, ...what });
  }
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
}

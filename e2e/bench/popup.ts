import type { LocalServer } from '../devnet/server.ts';
import { attachToWorker } from '../support/inside.ts';
import type { Wallet } from '../support/wallet.ts';
import { type Figure, heapOf, interleave, openPage } from './measure.ts';

const ROUNDS = 21;
/** The wallet's own mosaic is drawn once the worker has answered. */
const FILLED = '.wallet-switch .avatar';

const openPopup = ({ browser, origin }: Wallet, selector?: string) =>
  openPage(browser, `${origin}/src/ui/popup.html`, selector);

export async function measurePopup(wallet: Wallet, empty: string, nodes: LocalServer[]): Promise<Figure[]> {
  async function timeOffline(): Promise<number> {
    for (const node of nodes) node.setFaults([{ kind: 'down' }]);
    const { time } = await openPopup(wallet);
    for (const node of nodes) node.setFaults([]);
    return time;
  }

  async function timeAsleep(selector?: string): Promise<number> {
    await wallet.stopWorker();
    return (await openPopup(wallet, selector)).time;
  }

  const [bare, online, offline, asleep, filled] = await interleave(ROUNDS, [
    async () => (await openPage(wallet.browser, `${empty}/popup.html`)).time,
    async () => (await openPopup(wallet)).time,
    timeOffline,
    timeAsleep,
    () => timeAsleep(FILLED),
  ]);
  return [
    { name: 'Empty extension, to its first button, ms', value: bare },
    { name: 'Popup to its first button, times the empty extension', value: online / bare, budget: 1.5 },
    { name: '  with no network', value: offline / bare, budget: 1.5 },
    { name: '  with the worker asleep', value: asleep / bare, budget: 1.5 },
    { name: '  to the filled-in home, with the worker asleep', value: filled / bare },
  ];
}

/** Gives `crowded` 50 wallets and 10,000 activity entries, and compares it with `usual`. */
export async function measureCrowded(usual: Wallet, crowded: Wallet): Promise<Figure[]> {
  for (let count = 1; count < 50; count += 1) await crowded.call('wallet.create');
  const { wallet, ton } = await crowded.home();
  await crowded.call('wallet.confirmBackup', { walletId: wallet.id });
  await crowded.control.evaluate(addActivity, { walletId: wallet.id, accountId: ton.id }, 10_000);

  async function heapInAll(each: Wallet): Promise<number> {
    await each.stopWorker();
    const { heap } = await openPopup(each, FILLED);
    const worker = await attachToWorker(each);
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

async function addActivity(owner, count) {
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

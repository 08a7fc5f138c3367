// What `npm run bench` runs: every budget, on the built extension. Times are ratios within this one run.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { startTonNode } from '../devnet/ton/node.ts';
import { startUledgerNode } from '../devnet/uledger/node.ts';
import { PASSWORD, PHRASE, startWallet } from '../support/wallet.ts';
import { writeEmptyExtension } from './empty-extension.ts';
import type { Figure } from './measure.ts';
import { measureCrowded, measurePopup } from './popup.ts';
import { measureSizes } from './sizes.ts';
import { benchUledger } from './uledger.ts';
import { countWakeUps, measureHeapAfterSends, measureUnlock } from './worker.ts';

const scratch = mkdtempSync(join(tmpdir(), 'tessera-bench-'));
const [ton, uledger] = [await startTonNode({ indexDelay: 0 }), await startUledgerNode({ blockDelay: 0 })];

async function openWallet(name: string) {
  const opened = await startWallet({ name: 'chromium', profile: join(scratch, name) });
  await (await opened.find('tab.html')).close();
  await opened.useNodes({ ton: ton.url, uledger: uledger.url });
  await opened.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  return opened;
}

function report(figures: Figure[]): void {
  for (const { name, value, budget } of figures) {
    const verdict = budget === undefined ? '' : `${value <= budget ? 'within' : 'OVER'} ${budget}`;
    console.log(`${name.padEnd(80)}${value.toFixed(2).padStart(8)}  ${verdict}`);
  }
}

const wallet = await openWallet('usual');
const empty = `chrome-extension://${await wallet.browser.installExtension(await writeEmptyExtension(join(scratch, 'empty')))}`;
console.log(`${await wallet.browser.version()} on ${cpus().length} cores of ${cpus()[0].model}`);

report(measureSizes('chrome'));
const crowded = await openWallet('crowded');
report(await measureCrowded(wallet, crowded));
await crowded.close();
report(await countWakeUps(wallet));
report(await measureUnlock(wallet, empty));
report(await measureHeapAfterSends({ wallet, ton, uledger }));
report(await measurePopup(wallet, empty, [ton, uledger]));
await Promise.all([wallet, ton, uledger].map((each) => each.close()));
report(await benchUledger());
rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });

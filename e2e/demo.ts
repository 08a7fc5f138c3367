// What `npm start` runs: the local networks, the example dApp, and a browser with the wallet in it.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { startTonNode } from './devnet/ton/node.ts';
import { startUledgerNode } from './devnet/uledger/node.ts';
import { startExample } from './example/server.ts';
import { readDemoOptions } from './support/demo-options.ts';
import { sendUledger } from './support/uledger.ts';
import { PASSWORD, startWallet, type Wallet } from './support/wallet.ts';

const { phrase, headless, debugPort } = await readDemoOptions();

/** The usual port, or any free one if another run has it. */
const onPort = (start, port: number) =>
  start({ port }).catch((error) => (error.code === 'EADDRINUSE' ? start() : Promise.reject(error)));

function openProfile(): string {
  if (phrase === undefined) {
    mkdirSync('.cache/profile', { recursive: true });
    return resolve('.cache/profile');
  }
  const throwaway = mkdtempSync(join(tmpdir(), 'tessera-'));
  process.on('exit', () => rmSync(throwaway, { recursive: true, force: true, maxRetries: 10 }));
  return throwaway;
}

async function importTestWallet(wallet: Wallet): Promise<Record<string, string>> {
  await (await wallet.find('tab.html')).close();
  const { isBip39, isTon } = await wallet.call('wallet.checkPhrase', { phrase });
  if (!isBip39 && !isTon) console.warn('This phrase passes no checksum. It is imported all the same.');
  await wallet.call('wallet.import', { phrase, password: PASSWORD, ignoreChecksum: true });
  await wallet.call('wallet.setIdleMinutes', { minutes: 60 });
  const home = await wallet.home();
  const scope = { accountId: home.ton.id, networkId: home.networks.ton.id };
  await wallet.call('ton.faucet', scope);
  const { status, note } = await sendUledger(wallet, 'CREATE_WALLET');
  if (status !== 'confirmed') throw new Error(`The ULedger account could not be registered. ${note}`);
  const { address } = await wallet.call('ton.account', scope);
  return { Password: PASSWORD, 'TON address': address, 'ULedger address': home.uledger.address };
}

const example = await onPort(startExample, 8730);
const ton = await onPort(startTonNode, 8731);
const uledger = await onPort(startUledgerNode, 8732);
const wallet = await startWallet({ name: 'chromium', profile: openProfile(), headless, debugPort, isDemo: true });
wallet.browser.once('disconnected', () => process.exit());

await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
const account = phrase === undefined ? {} : await importTestWallet(wallet);
const [firstTab] = await wallet.browser.pages();
await firstTab.goto(example.url);
const { status } = await wallet.call('wallet.state');
await wallet.control.close();
await (status === 'empty' ? (await wallet.find('tab.html')).page : firstTab).bringToFront();

const facts = {
  'Example dApp': example.url,
  'TON node': ton.url,
  'ULedger node': uledger.url,
  Popup: `${wallet.origin}/src/ui/popup.html`,
  ...(debugPort && { DevTools: `http://127.0.0.1:${debugPort}` }),
  ...account,
};
for (const [name, value] of Object.entries(facts)) console.log(`${name.padEnd(16)}${value}`);
console.log('ready');

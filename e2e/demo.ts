// What `npm start` runs: the local networks, the example dApp, and a browser with the wallet in it.
import { startTonNode } from './devnet/ton/node.ts';
import { startUledgerNode } from './devnet/uledger/node.ts';
import { startExample } from './example/server.ts';
import { type Calls, CONTROL_PATH, callsThrough, PASSWORD } from './support/calls.ts';
import { type Chromium, startChromium } from './support/devtools.ts';
import { sendUledger } from './support/uledger.ts';

type Changed = 'screens' | 'extension';

interface DemoOptions {
  profile: string;
  phrase?: string;
  headless: boolean;
  debugPort?: number;
  /** What each new build has changed, for `npm run dev`. */
  builds: AsyncIterable<Changed> | [];
}

/** The usual port, or any free one if another run has it. */
const onPort = (start, port: number, options = {}) =>
  start({ ...options, port }).catch((error) => (error.code === 'EADDRINUSE' ? start(options) : Promise.reject(error)));

export async function runDemo({ profile, phrase, headless, debugPort, builds }: DemoOptions): Promise<void> {
  const example = await onPort(startExample, 8730);
  // Developers' tests ask this node themselves, with any key or none.
  const ton = await onPort(startTonNode, 8731, { isUnguarded: phrase !== undefined });
  const uledger = await onPort(startUledgerNode, 8732);
  const browser = await startChromium(profile, [
    ...(headless ? ['--headless'] : []),
    ...(debugPort ? [`--remote-debugging-port=${debugPort}`] : []),
  ]);
  const firstTab = await browser.attach(await browser.findTarget('page', 'about:blank'));
  const origin = await browser.install('dist/chrome');
  const findSetUpTab = () => browser.findTarget('page', `${origin}/src/ui/tab.html`);
  const control = await browser.open(origin + CONTROL_PATH);
  const wallet = callsThrough(() => control);

  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  if (phrase !== undefined) await browser.send('Target.closeTarget', { targetId: await findSetUpTab() });
  const account = phrase === undefined ? {} : await importTestWallet(wallet, phrase);
  const { status } = await wallet.call('wallet.state');
  await control.close();
  await firstTab.goto(example.url);
  if (status === 'empty') await browser.send('Target.activateTarget', { targetId: await findSetUpTab() });
  else await firstTab.send('Page.bringToFront');
  // From here on nothing is attached to the browser's pages, which are the user's.
  await firstTab.detach();

  const facts = {
    'Example dApp': example.url,
    'TON node': ton.url,
    'ULedger node': uledger.url,
    Popup: `${origin}/src/ui/popup.html`,
    ...(debugPort && { DevTools: `http://127.0.0.1:${debugPort}` }),
    ...account,
  };
  for (const [name, value] of Object.entries(facts)) console.log(`${name.padEnd(16)}${value}`);
  console.log('ready');
  void browser.ended.then(() => process.exit());
  for await (const changed of builds) await reload(browser, origin, changed, account.Password);
}

/** Reloading the extension closes its pages and locks the wallet, so it is done only when it must be. */
async function reload(browser: Chromium, origin: string, changed: Changed, password?: string): Promise<void> {
  const pages = (await browser.listTargets()).filter(({ type, url }) => type === 'page' && url.startsWith(origin));
  if (changed === 'screens') {
    for (const { targetId } of pages) {
      const page = await browser.attach(targetId);
      await page.send('Page.reload');
      await page.detach();
    }
  } else {
    await browser.install('dist/chrome');
    const control = await browser.open(origin + CONTROL_PATH);
    if (password) await callsThrough(() => control).call('wallet.unlock', { password });
    await control.close();
    // What an approval window showed has ended with the old worker.
    for (const { url } of pages) if (!url.includes('approval.html')) await browser.send('Target.createTarget', { url });
  }
  console.log(`Reloaded the ${changed}`);
}

async function importTestWallet(wallet: Calls, phrase: string): Promise<Record<string, string>> {
  const { isBip39, isTon } = await wallet.call('wallet.checkPhrase', { phrase });
  if (!isBip39 && !isTon) console.warn('This phrase passes no checksum. It is imported all the same.');
  const { firstNumber = 1 } = await wallet.call('wallet.findWords', { text: phrase });
  if (firstNumber > 1) console.warn(`These words are numbered from ${firstNumber}, so they may be part of a phrase.`);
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

// A wallet with one of everything that can be stored, and ways to compare, copy and replace what it holds.
import { readFileSync } from 'node:fs';
import { PASSWORD } from './calls.ts';
import { ask } from './site.ts';
import { openTonAccount } from './ton.ts';
import { dapp, openConnected } from './ton-connect.ts';
import { sendUledger } from './uledger.ts';
import type { Wallet } from './wallet.ts';

const FRIEND = `0:${'ab'.repeat(32)}`;

export async function furnish({ wallet, ton, serveSite, startApp }): Promise<void> {
  const walletId = (await wallet.home()).wallet.id;
  const networkId = 'ton-local';
  await (await openTonAccount(wallet, ton, '5')).send({ to: FRIEND, amount: '1', comment: 'Memo 7' });
  await wallet.call('ton.saveContact', { networkId, name: 'Zoë', address: FRIEND });
  await sendUledger(wallet, 'CREATE_TOKEN', { tokenType: 'ERC20', name: 'Tile', symbol: 'TILE', decimals: '2' });

  const { site } = await openConnected(wallet, await serveSite(dapp()));
  for (const [method, params] of [['did_signIn', { nonce: 'a nonce of the site' }], ['uledger_connect']]) {
    const asking = ask(site, method, params);
    await wallet.approve();
    await asking;
  }
  await site.close();
  await wallet.call('sites.block', { origin: 'https://blocked.example' });

  const app = await startApp();
  await wallet.confirm(await wallet.call('didConnect.open', { link: (await app.begin('login')).link }));
  const { did } = await wallet.call('identity.create', { name: 'Work', type: {}, index: '1' });
  await wallet.call('credentials.import', { text: JSON.stringify(await app.issue(did.replace('did:abt:', ''))) });
  await wallet.call('identity.import', {
    name: 'Old',
    secret: '11'.repeat(32),
    type: { pk: 'SECP256K1' },
    expected: '',
  });
  await wallet.call('identity.saveProfile', {
    fullName: 'Test',
    email: '',
    phone: '',
    birthday: '',
    url: '',
    signature: '',
  });

  const { ton: tonAccount, uledger: uledgerAccount } = await wallet.home();
  await wallet.call('ton.watch', { walletId, networkId, name: 'Watched', address: FRIEND });
  await wallet.call('uledger.importFile', {
    text: readFileSync('e2e/vectors/uledger/ukey/ed25519-mnemonic-only.ukey', 'utf8'),
  });
  for (const { id } of [tonAccount, uledgerAccount]) await wallet.call('wallet.selectAccount', { accountId: id });
  await wallet.call('wallet.import', { phrase: `${'abandon '.repeat(11)}about`, passphrase: ' Pässphrase' });
  await wallet.call('wallet.switch', { walletId });
  await wallet.call('wallet.setIdleMinutes', { minutes: 30 });
  await wallet.call('didConnect.setSendsVersion', { isSent: true });
  const network = {
    id: 'own',
    chain: 'ton',
    name: 'Mine',
    urls: ['https://node.example'],
    isTestnet: false,
    apiKey: 'key',
  };
  await wallet.call('networks.save', { network });
}

/** All that a backup is to carry, as the wallet reports it. It asks no node. */
export async function survey(wallet: Wallet) {
  const { wallets } = await wallet.call('wallet.list');
  const imported = (chain) => wallets[0].accounts.find((each) => each.chain === chain && each.source === 'imported');
  const password = PASSWORD;
  const questions = [
    ['wallet.list'],
    ['wallet.idleMinutes'],
    ['sites.list'],
    ['networks.list'],
    ['approvals.log'],
    ['identity.list'],
    ['identity.profile'],
    ['uledger.known'],
    ['ton.addressBook', { networkId: 'ton-local' }],
    ['ton.draft', { accountId: wallets[0].selected.ton, networkId: 'ton-local', to: FRIEND }],
    ['ton.accounts', { walletId: wallets[0].id, networkId: 'ton-mainnet' }],
    ['wallet.revealPhrase', { walletId: wallets[1].id, password }],
    ['identity.export', { did: imported('did').did, password }],
    ['uledger.exportFile', { accountId: imported('uledger').id, password, contents: 'phrase' }],
  ];
  const answers = {};
  for (const [name, params] of questions) answers[name] = await wallet.call(name, params);
  const credentials = (await wallet.call('credentials.list')).map(({ json }) => json);
  return { ...answers, credentials, 'compatibility.read': await readCompatibility(wallet) };
}

/** Both settings of compatibility mode, as the fixtures hold them. */
export const readCompatibility = async (wallet: Wallet) => ({
  listedKey: (await wallet.call('tonConnect.listedKey')).key,
  sendsArcBlockVersion: await wallet.call('didConnect.sendsVersion'),
});

/** Reads both databases and storage.local. With `replacement`, it writes that over them first. */
export async function accessStores(wallet: Wallet, replacement?) {
  async function access(text) {
    const given = text && JSON.parse(text);
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    if (given) await chrome.storage.local.clear().then(() => chrome.storage.local.set(given.local));
    const stored = { local: await chrome.storage.local.get() };
    for (const name of ['tessera', 'tessera-vault']) {
      const database = await done(indexedDB.open(name));
      stored[name] = { version: database.version, stores: {} };
      for (const storeName of database.objectStoreNames) {
        const store = database.transaction(storeName, 'readwrite').objectStore(storeName);
        if (given) store.clear();
        for (const [key, value] of Object.entries(given?.[name].stores[storeName] ?? {}))
          store.put(value, store.keyPath ? undefined : key);
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
        stored[name].stores[storeName] = Object.fromEntries(keys.map((key, index) => [key, values[index]]));
      }
      database.close();
    }
    return JSON.stringify(stored);
  }
  return JSON.parse(await wallet.control.evaluate(access, replacement && JSON.stringify(replacement)));
}

import type { ConnectedWallet, TonConnectUI, UIWallet } from '@tonconnect/ui';
import { addCard, check, post } from './ui.ts';

let loading: Promise<TonConnectUI> | undefined;

/** The standard TON Connect libraries, as any TON dApp uses them. They are large, so they load on first use. */
async function load(): Promise<TonConnectUI> {
  const [{ TonConnect }, { TonConnectUI }] = await Promise.all([import('@tonconnect/sdk'), import('@tonconnect/ui')]);
  const connector = new TonConnect({
    manifestUrl: `${location.origin}/tonconnect-manifest.json`,
    // These two keep the example off the internet. A real dApp leaves them out.
    walletsListSource: '/wallets.json',
    analytics: { mode: 'off' },
  });
  // Until Tessera is on the public list of wallets, a dApp names it itself.
  const platforms: UIWallet['platforms'] = ['chrome', 'firefox'];
  const tessera = { name: 'Tessera', appName: 'tessera', jsBridgeKey: 'tessera', platforms };
  const includeWallets = [{ ...tessera, imageUrl: '/icon.png', aboutUrl: location.origin }];
  const ui = new TonConnectUI({ connector, walletsListConfiguration: { includeWallets } });
  await ui.connectionRestored;
  return ui;
}

function tonConnect(): Promise<TonConnectUI> {
  loading ??= load();
  return loading;
}

async function connected(): Promise<[TonConnectUI, ConnectedWallet['account']]> {
  const ui = await tonConnect();
  if (!ui.account) throw new Error('Connect a TON wallet first.');
  return [ui, ui.account];
}

export function mountTonConnect(main: HTMLElement): void {
  const card = addCard(main, 'TON Connect', 'Sign in with a TON account, sign a text and send coins to yourself.');
  const text = card.field('Text to sign', 'I agree to the terms of the example dApp');

  card.button('Connect TON', async () => {
    const ui = await tonConnect();
    if (ui.connected) await ui.disconnect();
    const { payload } = await post<{ payload: string }>('/api/ton-payload');
    ui.setConnectRequestParameters({ state: 'ready', value: { tonProof: payload } });
    const { account, connectItems } = await ui.connectWallet();
    const proof = connectItems?.tonProof && 'proof' in connectItems.tonProof ? connectItems.tonProof.proof : undefined;
    const { address } = await post<{ address: string }>('/api/ton-proof', { account, proof });
    return { verdict: `The server checked the proof of ${address}`, result: { account, proof } };
  });

  card.button('Sign text', async () => {
    const [ui, account] = await connected();
    const payload = { type: 'text' as const, text: text() };
    const result = await ui.signData(payload);
    await post('/api/ton-data', { account, result: { ...result, payload } });
    return { verdict: 'The server checked that this account signed this text for this site.', result };
  });

  card.button('Send 0.1 TON to myself', async () => {
    const [ui, account] = await connected();
    const { toUserFriendlyAddress } = await import('@tonconnect/sdk');
    const messages = [{ address: toUserFriendlyAddress(account.address), amount: '100000000' }];
    const result = await ui.sendTransaction({ validUntil: Math.floor(Date.now() / 1000) + 300, messages });
    const { hash } = await post<{ hash: string }>('/api/ton-message', { account, boc: result.boc });
    return { verdict: `The wallet sent message ${hash} from this account.`, result };
  });

  card.button('Disconnect TON', async () => {
    const [ui] = await connected();
    await ui.disconnect();
    const { tessera } = window as { tessera?: { tonconnect: { restoreConnection(): Promise<{ event: string }> } } };
    const result = await tessera?.tonconnect.restoreConnection();
    check(result?.event !== 'connect', 'The wallet still shares the account.');
    return { verdict: 'Disconnected: the wallet no longer knows this site.', result };
  });
}

import { InputError, WalletError } from '../../../common/errors.ts';
import { tidyInput } from '../../../common/text.ts';
import { parseNodeUrl } from '../../../common/urls.ts';
import type { CurrentNetworks, Network } from '../../../messages/networks.ts';
import { setting } from '../storage/database.ts';
import { BUILT_IN, DEFAULTS } from './built-in.ts';

/** The user's own networks, and the built-in ones that the user changed. */
const saved = setting<Network[]>('networks', []);
const selected = setting<Partial<Record<Network['chain'], string>>>('selectedNetworks', {});

export async function listNetworks(): Promise<Network[]> {
  const all = [...BUILT_IN, ...(await saved.read())];
  return [...new Map(all.map((network) => [network.id, network])).values()];
}

export async function readNetwork<Chain extends Network['chain']>(
  chain: Chain,
  id: string,
): Promise<CurrentNetworks[Chain]> {
  return networkIn(await listNetworks(), chain, id);
}

export async function currentNetworks(): Promise<CurrentNetworks> {
  const [all, ids] = await Promise.all([listNetworks(), selected.read()]);
  return {
    ton: networkIn(all, 'ton', ids.ton ?? DEFAULTS.ton.id),
    uledger: networkIn(all, 'uledger', ids.uledger ?? DEFAULTS.uledger.id),
  };
}

function networkIn<Chain extends Network['chain']>(all: Network[], chain: Chain, id: string): CurrentNetworks[Chain] {
  const network = all.find((each) => each.chain === chain && each.id === id);
  if (!network) throw new WalletError('failed', 'That network has been removed from Tessera.');
  return network as CurrentNetworks[Chain];
}

export async function saveNetwork(typed: Network): Promise<void> {
  const urls = [...new Set(typed.urls.map((url) => parseNodeUrl(url, 'urls')))];
  if (urls.length === 0) throw new InputError('Enter the address of a node.', 'urls');
  if (typed.chain === 'ton' && urls.length > 1) throw new InputError('A TON network has one address.', 'urls');
  const apiKey = tidyInput(typed.apiKey ?? '') || undefined;
  if (apiKey && !/^[!-~]+$/.test(apiKey)) throw new InputError('An API key has no spaces or accents.', 'apiKey');
  // toncenter's own pages give its address with the path of one version of the API; the client adds its own.
  const bases = typed.chain === 'ton' ? urls.map((url) => url.replace(/\/api(\/v\d(\/jsonRPC)?)?$/i, '')) : urls;
  const network = { ...typed, urls: bases, apiKey };
  await saved.update((networks) => {
    const index = networks.findIndex(({ id }) => id === network.id);
    return index === -1 ? [...networks, network] : networks.with(index, network);
  });
}

export async function selectNetwork(id: string): Promise<void> {
  const network = (await listNetworks()).find((each) => each.id === id);
  if (network) await selected.update((ids) => ({ ...ids, [network.chain]: id }));
}

export async function removeNetwork(id: string): Promise<void> {
  if (!BUILT_IN.some((network) => network.id === id)) {
    await selected.update((ids) => Object.fromEntries(Object.entries(ids).filter(([, each]) => each !== id)));
  }
  await saved.update((networks) => networks.filter((network) => network.id !== id));
}

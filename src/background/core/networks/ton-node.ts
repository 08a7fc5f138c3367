import type { TonNetwork } from '../../../messages/networks.ts';
import { createToncenter, type Toncenter } from '../../../ton/toncenter/client.ts';

const clients = new Map<string, Toncenter>();

/** Everything that talks to one endpoint shares one client, and so one pace and one reading of its clock. */
export function nodeOf({ urls: [url = ''], apiKey, isTestnet }: TonNetwork): Toncenter {
  const key = JSON.stringify([url, apiKey, isTestnet]);
  const client = clients.get(key) ?? createToncenter({ url, apiKey, isTestnet });
  clients.set(key, client);
  return client;
}

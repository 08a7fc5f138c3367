// What an account holds, as its screens show it.
import { WalletError } from '../../common/errors.ts';
import { fetchBounded } from '../../common/http.ts';
import { MINUTE } from '../../common/time.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { TonToken } from '../../messages/ton.ts';
import { formatAddress } from '../../ton/address.ts';
import { fetchState } from '../../ton/toncenter/accounts.ts';
import { type JettonHolding, listJettons, listNfts } from '../../ton/toncenter/holdings.ts';
import { sessionValue } from '../core/storage/session.ts';
import { toAsset } from './assets.ts';
import { isLocal } from './node.ts';
import { recentValues } from './recent.ts';
import type { OpenScope } from './sender.ts';

/** What the home screen shows until the node answers, or while it does not. */
const lastBalances = sessionValue<Record<string, string>>('tonBalances', {});

/** What the send form has just been shown, which its transfer need not ask for again. */
const listed = recentValues<JettonHolding[]>(2 * MINUTE);

const keyOf = ({ network, raw }: Pick<OpenScope, 'network' | 'raw'>): string => `${network.urls[0]} ${raw}`;

export async function readLastBalance(scope: OpenScope): Promise<string | undefined> {
  return (await lastBalances.read())[keyOf(scope)];
}

export async function fetchBalance(scope: OpenScope): Promise<string> {
  const balance = String((await fetchState(scope.node, scope.raw)).balance);
  await lastBalances.update((known) => ({ ...known, [keyOf(scope)]: balance }));
  return balance;
}

function addressRow(label: string, raw: string, { network }: OpenScope): Row {
  return { label, value: formatAddress(raw, network.isTestnet, true), style: 'code' };
}

export async function fetchJettons(scope: OpenScope): Promise<TonToken[]> {
  const holdings = await listJettons(scope.node, scope.raw);
  listed.set(keyOf(scope), holdings);
  return holdings.map(({ jetton, balance }) => ({
    asset: toAsset({ type: 'jetton', jetton }),
    balance,
    rows: [addressRow('Token address', jetton.master, scope)],
  }));
}

export function findListedJetton(scope: OpenScope, master: string): JettonHolding | undefined {
  return listed.get(keyOf(scope))?.find(({ jetton }) => jetton.master === master);
}

export function forgetJettons(network: TonNetwork, raw: string): void {
  listed.delete(keyOf({ network, raw }));
}

export async function fetchNfts(scope: OpenScope, offset?: number): Promise<{ items: TonToken[]; next?: number }> {
  const { nfts, nextOffset } = await listNfts(scope.node, scope.raw, offset);
  const items = nfts.map(
    ({ address, name, collection, collectionName, isSuspect }): TonToken => ({
      asset: { ...toAsset({ type: 'nft', address, name }), trust: isSuspect ? 'suspect' : 'unknown' },
      balance: '1',
      collection: collectionName ?? (collection ? 'Unnamed collection' : 'No collection'),
      rows: [
        addressRow('NFT address', address, scope),
        ...(collection ? [addressRow('Collection address', collection, scope)] : []),
      ],
    }),
  );
  return { items, next: nextOffset };
}

export async function drawFromFaucet({ network, raw }: OpenScope): Promise<void> {
  if (!isLocal(network)) throw new WalletError('unsupported', 'Only the local network has a faucet.');
  const body = JSON.stringify({ address: raw, tokens: true });
  const { host, status } = await fetchBounded(`${network.urls[0]}/devnet/faucet`, { body });
  if (status !== 200) throw new WalletError('network', `The faucet at ${host} answered with error ${status}.`);
}

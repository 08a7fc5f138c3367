// What an account holds, as its screens show it.
import { WalletError } from '../../common/errors.ts';
import { fetchBounded } from '../../common/http.ts';
import type { Row } from '../../messages/approvals.ts';
import type { TonToken } from '../../messages/ton.ts';
import { NFT_PREFIX } from '../../messages/ton-facts.ts';
import { formatAddress } from '../../ton/address.ts';
import { fetchState } from '../../ton/toncenter/accounts.ts';
import { listJettons, listNfts } from '../../ton/toncenter/holdings.ts';
import { sessionValue } from '../session.ts';
import { formatJettons } from './amounts.ts';
import { isLocal } from './node.ts';
import type { OpenScope } from './sender.ts';

/** What the home screen shows until the node answers, or while it does not. */
const lastBalances = sessionValue<Record<string, string>>('tonBalances', {});

const keyOf = ({ network, raw }: OpenScope): string => `${network.urls[0]} ${raw}`;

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
  return (await listJettons(scope.node, scope.raw)).map(({ jetton, balance }) => ({
    asset: jetton.master,
    name: jetton.name,
    detail: jetton.symbol,
    balance: jetton.decimals === undefined ? undefined : formatJettons(balance, jetton),
    trust: jetton.trust,
    rows: [
      { label: 'Balance', value: formatJettons(balance, jetton) },
      addressRow('Token address', jetton.master, scope),
    ],
  }));
}

export async function fetchNfts(scope: OpenScope, offset?: number): Promise<{ items: TonToken[]; next?: number }> {
  const { nfts, nextOffset } = await listNfts(scope.node, scope.raw, offset);
  const items = nfts.map(
    ({ address, name, collection, collectionName, isSuspect }): TonToken => ({
      asset: NFT_PREFIX + address,
      name,
      detail: collectionName ?? (collection ? 'Unnamed collection' : 'No collection'),
      trust: isSuspect ? 'suspect' : 'unknown',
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

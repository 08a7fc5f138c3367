import * as v from 'valibot';
import type { Jetton, Nft } from '../tokens.ts';
import { toBatches } from './accounts.ts';
import type { Query, Toncenter } from './client.ts';
import { Digits, lenient, RawAddress } from './fields.ts';
import { Metadata, readJetton, readMetadata } from './metadata.ts';

export interface JettonHolding {
  jetton: Jetton;
  /** The owner's jetton wallet. The indexer lists one only after its master has vouched for it. */
  wallet: string;
  balance: string;
}

export interface NftPage {
  nfts: Nft[];
  nextOffset?: number;
}

/** The most that toncenter returns at once. */
const MAX_JETTONS = 1000;
const NFTS_PER_PAGE = 100;
const TRUST_ORDER = ['known', 'unknown', 'suspect'];

const JettonWallets = v.object({
  jetton_wallets: v.array(v.object({ address: RawAddress, owner: RawAddress, jetton: RawAddress, balance: Digits })),
  metadata: Metadata,
});

const NftItems = v.object({
  nft_items: v.array(
    v.object({
      address: RawAddress,
      index: lenient(Digits),
      owner_address: v.nullish(RawAddress),
      collection_address: v.nullish(RawAddress),
    }),
  ),
  metadata: Metadata,
});

async function queryJettons(node: Toncenter, owner: string, filter: Query): Promise<JettonHolding[]> {
  const query = { owner_address: owner, limit: MAX_JETTONS, ...filter };
  const { jetton_wallets, metadata } = await node.get('v3/jetton/wallets', query, JettonWallets);
  return jetton_wallets
    .filter((wallet) => wallet.owner === owner)
    .map(({ address, jetton, balance }) => ({
      jetton: readJetton(metadata, jetton, node.isTestnet),
      wallet: address,
      balance,
    }));
}

async function queryNfts(node: Toncenter, owner: string, filter: Query): Promise<Nft[]> {
  const query = { owner_address: owner, limit: NFTS_PER_PAGE, ...filter };
  const { nft_items, metadata } = await node.get('v3/nft/items', query, NftItems);
  return nft_items
    .filter((item) => item.owner_address === owner)
    .map(({ address, index, collection_address }) => {
      const item = readMetadata(metadata, address, 'nft_items');
      const collection = collection_address ? readMetadata(metadata, collection_address, 'nft_collections') : {};
      return {
        address,
        name: item.name ?? (index && index.length < 12 ? `NFT #${index}` : 'Unnamed NFT'),
        collection: collection_address ?? undefined,
        collectionName: collection.name,
        isSuspect: Boolean(item.isScam || collection.isScam),
      };
    });
}

/** Every jetton with a balance, the most trusted first. */
export async function listJettons(node: Toncenter, owner: string): Promise<JettonHolding[]> {
  const holdings = await queryJettons(node, owner, { exclude_zero_balance: true });
  const rank = ({ jetton }: JettonHolding): number => TRUST_ORDER.indexOf(jetton.trust);
  // An unclaimed airdrop passes the node's filter with a balance of zero.
  return holdings.filter(({ balance }) => BigInt(balance) > 0n).sort((one, other) => rank(one) - rank(other));
}

/** Those of the given accounts that hold any jetton. An account can hold one without a coin to its name. */
export async function findJettonHolders(node: Toncenter, owners: string[]): Promise<Set<string>> {
  const holders = new Set<string>();
  for (const batch of toBatches(owners)) {
    const query = { owner_address: batch, exclude_zero_balance: true, limit: MAX_JETTONS };
    const { jetton_wallets } = await node.get('v3/jetton/wallets', query, JettonWallets);
    for (const { owner, balance } of jetton_wallets) if (BigInt(balance) > 0n) holders.add(owner);
  }
  return holders;
}

export async function listNfts(node: Toncenter, owner: string, offset = 0): Promise<NftPage> {
  const nfts = await queryNfts(node, owner, { offset });
  return { nfts, nextOffset: nfts.length === NFTS_PER_PAGE ? offset + NFTS_PER_PAGE : undefined };
}

/** Those of the given jetton wallets (`address`) or masters (`jetton_address`) in which `owner` has a holding. */
export async function findJettons(
  node: Toncenter,
  owner: string,
  by: 'address' | 'jetton_address',
  addresses: string[],
): Promise<JettonHolding[]> {
  return (await Promise.all(toBatches(addresses).map((batch) => queryJettons(node, owner, { [by]: batch })))).flat();
}

/** Those of the given NFTs that `owner` holds. */
export async function findNfts(node: Toncenter, owner: string, addresses: string[]): Promise<Nft[]> {
  return (await Promise.all(toBatches(addresses).map((address) => queryNfts(node, owner, { address })))).flat();
}

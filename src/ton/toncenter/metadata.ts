// The `metadata` that toncenter adds to its replies: what it knows of each address that they mention.
import * as v from 'valibot';
import { clip } from '../../common/text.ts';
import { identifyJetton, type Jetton, type TokenMetadata } from '../tokens.ts';
import { lenient, RawAddress } from './fields.ts';

/** What a token contract is. A jetton wallet is listed only after its master has vouched for it. */
export type Role =
  | { type: 'jettonWallet'; owner?: string; jetton?: Jetton }
  | { type: 'jetton'; jetton: Jetton }
  | { type: 'nft' | 'collection' };

const TokenInfo = v.object({
  type: lenient(v.string()),
  valid: lenient(v.boolean()),
  name: lenient(v.string()),
  symbol: lenient(v.string()),
  is_scam: lenient(v.boolean()),
  extra: lenient(
    v.object({
      decimals: v.optional(v.unknown()),
      domain: lenient(v.string()),
      owner: lenient(RawAddress),
      jetton: lenient(RawAddress),
    }),
  ),
});

export const Metadata = v.nullish(
  v.record(v.string(), v.object({ token_info: v.nullish(v.array(TokenInfo), []) })),
  {},
);

export type Metadata = v.InferOutput<typeof Metadata>;

type TokenType = 'jetton_masters' | 'jetton_wallets' | 'nft_items' | 'nft_collections';

function findInfo(metadata: Metadata, raw: string, type: TokenType): v.InferOutput<typeof TokenInfo> | undefined {
  return metadata[raw.toUpperCase()]?.token_info.find((entry) => entry.type === type);
}

export function readMetadata(metadata: Metadata, raw: string, type: TokenType): TokenMetadata {
  const info = findInfo(metadata, raw, type);
  // Older indexers never write `valid`: there a name shows that the metadata has been loaded.
  if (!info || !(info.valid ?? info.name)) return {};
  // TEP-64: nine decimals are the default only of metadata that has been loaded and names none.
  const decimals = info.extra?.decimals ?? 9;
  const isUsable = typeof decimals !== 'object' && /^\d{1,3}$/.test(String(decimals)) && Number(decimals) <= 255;
  return {
    // A .ton name has no name but its domain, which is up to 130 characters long.
    name: toLabel(info.name, 60) ?? toLabel(info.extra?.domain, 130),
    symbol: toLabel(info.symbol, 16),
    decimals: isUsable ? Number(decimals) : undefined,
    isScam: info.is_scam,
  };
}

export function readJetton(metadata: Metadata, master: string, isTestnet: boolean): Jetton {
  return identifyJetton(master, readMetadata(metadata, master, 'jetton_masters'), isTestnet);
}

export function readRole(metadata: Metadata, raw: string, isTestnet: boolean): Role | undefined {
  const wallet = findInfo(metadata, raw, 'jetton_wallets');
  if (wallet) {
    const { owner, jetton: master } = wallet.extra ?? {};
    return { type: 'jettonWallet', owner, jetton: master ? readJetton(metadata, master, isTestnet) : undefined };
  }
  if (findInfo(metadata, raw, 'jetton_masters'))
    return { type: 'jetton', jetton: readJetton(metadata, raw, isTestnet) };
  if (findInfo(metadata, raw, 'nft_items')) return { type: 'nft' };
  return findInfo(metadata, raw, 'nft_collections') && { type: 'collection' };
}

function toLabel(text: string | undefined, length: number): string | undefined {
  return clip((text ?? '').replace(/\s+/g, ' ').trim(), length) || undefined;
}

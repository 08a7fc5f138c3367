// The `address_book` and `metadata` that toncenter adds to its lists.
import { Address } from '@ton/core';
import { accountAt, type World } from './chain.ts';
import { interfacesOf, readJettonMaster, readJettonWallet, readNftItem, readWallet } from './contracts.ts';
import { isRootItem } from './names.ts';
import type { Network } from './network.ts';

/** Every raw address that a reply mentions. */
const addressesOf = (reply: unknown): string[] => [
  ...new Set(JSON.stringify(reply).match(/(?<=")-?\d+:[\dA-F]{64}(?=")/g)),
];

export function addressBook({ names }: Network, world: World, addresses: string[]) {
  const rows = addresses.map((raw) => {
    const account = accountAt(world, raw);
    const bounceable = Boolean(account.code) && !readWallet(account);
    const [domain = null] =
      [...names].find(([name, { wallet, owner }]) => isRootItem(name) && wallet === raw && owner === raw) ?? [];
    const friendly = Address.parse(raw).toString({ bounceable, testOnly: true });
    return [raw, { user_friendly: friendly, domain, interfaces: account.code ? interfacesOf(account) : null }];
  });
  return Object.fromEntries(rows);
}

function metadataRow({ tokens, recorded }: Network, world: World, raw: string) {
  const given = recorded.find((each) => raw in each.metadata);
  if (given) return given.metadata[raw];
  const account = accountAt(world, raw);
  const wallet = readJettonWallet(account);
  if (wallet) {
    const extra = { ...wallet, balance: String(wallet.balance) };
    return { is_indexed: true, token_info: [{ valid: true, type: 'jetton_wallets', extra }] };
  }
  const content = tokens.get(raw);
  if (!content) return undefined;
  const item = readNftItem(account);
  const type = item ? 'nft_items' : readJettonMaster(account) ? 'jetton_masters' : 'nft_collections';
  if (!content.isIndexed) return { is_indexed: false, token_info: [{ type }] };
  if (content.isDead) return { is_indexed: true, token_info: [{ valid: false, type }] };
  const { name, symbol, ...extra } = content.fields;
  const info = {
    valid: true,
    type,
    name,
    symbol,
    nft_index: item?.index.toString(),
    is_nsfw: false,
    is_scam: content.isScam ?? false,
  };
  return { is_indexed: true, token_info: [{ ...info, extra: Object.keys(extra).length > 0 ? extra : undefined }] };
}

export function metadata(network: Network, world: World, addresses: string[]) {
  // A jetton wallet brings its master along.
  const masters = addresses.flatMap((raw) => metadataRow(network, world, raw)?.token_info[0]?.extra?.jetton ?? []);
  const rows = [...addresses, ...masters].map((raw) => [raw, metadataRow(network, world, raw)]);
  return Object.fromEntries(rows.filter(([, row]) => row));
}

export function withAddressBook(network: Network, world: World, reply: object) {
  return { ...reply, address_book: addressBook(network, world, addressesOf(reply)) };
}

export function withBooks(network: Network, world: World, reply: object) {
  return { ...withAddressBook(network, world, reply), metadata: metadata(network, world, addressesOf(reply)) };
}

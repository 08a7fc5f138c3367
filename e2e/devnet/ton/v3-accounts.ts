// The v3 endpoints that describe accounts, tokens and names, as the index has them.
import { addressBook, metadata, withAddressBook, withBooks } from './books.ts';
import { type Account, accountAt, bocOf, hashOf, type World } from './chain.ts';
import {
  CODE,
  interfacesOf,
  readJettonMaster,
  readJettonWallet,
  readNftCollection,
  readNftItem,
  readWallet,
} from './contracts.ts';
import { isRootItem } from './names.ts';
import type { Network } from './network.ts';
import { addressesIn, HttpError, page, passes } from './request.ts';

export type IndexRoute = (network: Network, query: URLSearchParams, version?: string) => unknown;

const lastTransaction = ({ lastHash, lastLt }: Account) => ({
  last_transaction_hash: lastHash,
  last_transaction_lt: String(lastLt),
});

const hashes = ({ code, data, lastLt }: Account) => ({
  last_transaction_lt: String(lastLt),
  code_hash: code && hashOf(code),
  data_hash: data && hashOf(data),
});

/** The index has no row for an address that never had a transaction. */
function knownAccounts(world: World, query: URLSearchParams): [string, Account][] {
  const wanted = addressesIn(query, 'address', true);
  return [...world.accounts].filter(([address]) => wanted.includes(address));
}

/** The accounts that `read` recognises, each with what it read. */
function findAll<Data>(world: World, read: (account: Account) => Data | undefined) {
  return [...world.accounts].flatMap(([address, account]) => {
    const data = read(account);
    return data ? [{ address, account, ...data }] : [];
  });
}

export const ACCOUNT_ROUTES: Record<string, IndexRoute> = {
  accountStates(network, query) {
    const { world } = network.index();
    const withBoc = query.get('include_boc') !== 'false';
    const accounts = knownAccounts(world, query).map(([address, account]) => ({
      address,
      account_state_hash: account.hash,
      balance: String(account.balance),
      extra_currencies: {},
      status: account.status,
      ...hashes(account),
      ...lastTransaction(account),
      data_boc: withBoc && account.data ? bocOf(account.data) : undefined,
      code_boc: withBoc && account.code ? bocOf(account.code) : undefined,
      contract_methods: null,
      interfaces: account.code ? interfacesOf(account) : null,
    }));
    return withBooks(network, world, { accounts });
  },

  walletStates(network, query) {
    const { world } = network.index();
    const wallets = knownAccounts(world, query).map(([address, account]) => ({
      address,
      is_wallet: Boolean(readWallet(account)),
      ...readWallet(account),
      balance: String(account.balance),
      status: account.status,
      code_hash: hashes(account).code_hash,
      ...lastTransaction(account),
    }));
    return withBooks(network, world, { wallets });
  },

  walletInformation(network, query) {
    const { world } = network.index();
    const [address] = addressesIn(query, 'address', true);
    const account = accountAt(world, address);
    const status = world.accounts.has(address) ? account.status : 'uninit';
    const { wallet_type, seqno, wallet_id } = readWallet(account) ?? {};
    if (!wallet_type && status !== 'uninit') throw new HttpError(409, 'not a wallet');
    return { balance: String(account.balance), wallet_type, seqno, wallet_id, ...lastTransaction(account), status };
  },

  'jetton/wallets'(network, query) {
    const { world } = network.index();
    const [addresses, owners, jettons] = ['address', 'owner_address', 'jetton_address'].map((name) =>
      addressesIn(query, name),
    );
    if (jettons.length > 1 && owners.length !== 1) {
      throw new HttpError(422, 'exact one owner_address required for multiple jetton_address');
    }
    const isWanted = ({ address, owner, jetton }) =>
      passes(addresses, address) && passes(owners, owner) && passes(jettons, jetton);
    const found = findAll(world, readJettonWallet)
      .filter(isWanted)
      .filter(({ balance }) => balance > 0n || query.get('exclude_zero_balance') !== 'true');
    const rows = page(found, query).map(({ account, ...wallet }) => ({
      ...wallet,
      balance: String(wallet.balance),
      ...hashes(account),
    }));
    // An unclaimed airdrop passes the filter on balances, with a balance of zero.
    return withBooks(network, world, { jetton_wallets: [...rows, ...network.airdrops.filter(isWanted)] });
  },

  'jetton/masters'(network, query) {
    const { world } = network.index();
    const found = findAll(world, readJettonMaster).filter(({ address }) =>
      passes(addressesIn(query, 'address'), address),
    );
    const rows = page(found, query).map(({ address, account, supply, admin }) => ({
      address,
      total_supply: String(supply),
      mintable: true,
      admin_address: admin,
      jetton_content: network.tokens.get(address)?.fields ?? null,
      jetton_wallet_code_hash: hashOf(CODE.jettonWallet),
      ...hashes(account),
    }));
    return withBooks(network, world, { jetton_masters: rows });
  },

  'nft/items'(network, query) {
    const { world } = network.index();
    const [addresses, owners, collections] = ['address', 'owner_address', 'collection_address'].map((name) =>
      addressesIn(query, name),
    );
    const found = findAll(world, readNftItem).filter(
      (item) => passes(addresses, item.address) && passes(owners, item.owner) && passes(collections, item.collection),
    );
    const rows = page(found, query).map(({ address, account, index, collection, owner }) => {
      const parent = accountAt(world, collection);
      const data = readNftCollection(parent);
      return {
        address,
        init: owner !== null,
        index: String(index),
        collection_address: collection,
        owner_address: owner,
        content: { uri: network.tokens.get(address)?.fields.uri },
        ...hashes(account),
        collection: data && {
          address: collection,
          owner_address: data.owner,
          next_item_index: String(data.nextIndex),
          collection_content: network.tokens.get(collection)?.fields ?? null,
          ...hashes(parent),
        },
        on_sale: false,
      };
    });
    return withBooks(network, world, { nft_items: rows });
  },

  'dns/records'(network, query) {
    const [wallet] = addressesIn(query, 'wallet');
    const domain = query.get('domain');
    if (!wallet && !domain) throw new HttpError(422, 'either wallet address or domain is required');
    if (wallet && domain) throw new HttpError(422, 'provide either wallet address or domain, not both');
    const found = [...network.names].filter(
      ([name, record]) => isRootItem(name) && (wallet ? record.wallet === wallet : name === domain),
    );
    const records = page(found, query, 100).map(([name, record]) => ({
      nft_item_address: record.item,
      nft_item_owner: record.owner,
      domain: name,
      dns_next_resolver: record.resolver,
      dns_wallet: record.wallet,
      dns_site_adnl: null,
      dns_storage_bag_id: null,
    }));
    return withAddressBook(network, network.index().world, { records });
  },

  addressBook: (network, query) => addressBook(network, network.index().world, addressesIn(query, 'address', true)),
  metadata: (network, query) => metadata(network, network.index().world, addressesIn(query, 'address', true)),
};

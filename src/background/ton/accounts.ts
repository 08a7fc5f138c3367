// Finding the accounts that a phrase gives, and watching others.
import { InputError } from '../../common/errors.ts';
import { listTonKeys, watchTonAddress } from '../../keyring/ton.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { TonAccount, TonCandidate, TonFunds } from '../../messages/ton.ts';
import { formatAddress, parseAddress } from '../../ton/address.ts';
import { WALLET_VERSIONS } from '../../ton/contracts.ts';
import { fetchStates } from '../../ton/toncenter/accounts.ts';
import { findJettonHolders } from '../../ton/toncenter/holdings.ts';
import { nodeOf } from '../core/networks/ton-node.ts';
import { resolveRecipient } from './recipient.ts';
import { rawAddressOf, tonAccountsOf } from './sender.ts';

export async function listAccounts(
  walletId: string,
  { isTestnet }: TonNetwork,
): Promise<{ account: TonAccount; address: string }[]> {
  return tonAccountsOf(await readWallet(walletId)).map((account) => ({
    account,
    address: formatAddress(rawAddressOf(account, isTestnet), isTestnet),
  }));
}

export async function listCandidates(walletId: string, network: TonNetwork, page: number): Promise<TonCandidate[]> {
  const { isTestnet } = network;
  const added = (await listAccounts(walletId, network)).filter(({ account }) => account.source === 'phrase');
  return (await listTonKeys(walletId, { isTestnet, page })).flatMap(({ publicKey, derivation, label }) =>
    WALLET_VERSIONS.map((version) => {
      const address = formatAddress(rawAddressOf({ publicKey, version }, isTestnet), isTestnet);
      return { derivation, label, version, address, isAdded: added.some((each) => each.address === address) };
    }),
  );
}

/** Throws if the node fails, so that no account is ever shown empty for want of an answer. */
export async function fetchFunds(network: TonNetwork, addresses: string[]): Promise<Record<string, TonFunds>> {
  const node = nodeOf(network);
  const toRaw = (address: string): string => parseAddress(address, network.isTestnet).raw;
  const stateOf = await fetchStates(node, addresses.map(toRaw));
  const holders = await findJettonHolders(node, addresses.map(toRaw));
  return Object.fromEntries(
    addresses.map((address) => {
      const raw = toRaw(address);
      const { balance, status } = stateOf(raw);
      return [address, { balance: String(balance), hasTokens: holders.has(raw), isDeployed: status !== 'undeployed' }];
    }),
  );
}

export async function watch(walletId: string, network: TonNetwork, typed: string, name: string): Promise<void> {
  const { raw } = await resolveRecipient(network, typed, 'address');
  if (tonAccountsOf(await readWallet(walletId)).some((account) => rawAddressOf(account, network.isTestnet) === raw)) {
    throw new InputError('This wallet already has this address.', 'address');
  }
  await watchTonAddress(walletId, raw, name);
}

// The accounts that a site can be connected to: those of every wallet that Tessera can sign for.
import { shorten } from '../../common/text.ts';
import { listWallets } from '../../keyring/wallets.ts';
import type { Choice } from '../../messages/approvals.ts';
import type { TonGrant } from '../../messages/ton-connect.ts';
import { formatAddress } from '../../ton/address.ts';
import type { Frozen } from '../core/features/kind.ts';
import { rawAddressOf, senderOf, tonAccountsOf } from '../ton/sender.ts';
import type { ConnectedNetwork } from './connection.ts';

interface Candidate {
  grant: TonGrant;
  label: string;
  isInUse: boolean;
}

async function listCandidates({ networkId, isTestnet }: ConnectedNetwork): Promise<Candidate[]> {
  const { wallets, activeWalletId } = await listWallets();
  const candidates = wallets.flatMap((wallet) =>
    tonAccountsOf(wallet)
      .filter(({ source }) => source !== 'watched')
      .map((account) => {
        const sender = senderOf(wallet.id, account, networkId);
        const address = formatAddress(rawAddressOf(sender, isTestnet), isTestnet);
        const isInUse = wallet.id === activeWalletId && account.id === wallet.selected.ton;
        return { grant: { ...sender, address, isTestnet }, label: `${wallet.name} · ${sender.version}`, isInUse };
      }),
  );
  return candidates.toSorted((one, other) => Number(other.isInUse) - Number(one.isInUse));
}

export async function accountChoice(network: ConnectedNetwork): Promise<Choice> {
  const candidates = await listCandidates(network);
  const options = candidates.map(({ grant, label }) => ({
    value: grant.accountId,
    label,
    detail: shorten(grant.address),
  }));
  const picked = candidates.filter(({ isInUse }) => isInUse).map(({ grant }) => grant.accountId);
  return { name: 'account', label: 'Account', options, picked };
}

export async function findPickedGrant({ content, picks }: Frozen<ConnectedNetwork>): Promise<TonGrant | undefined> {
  return (await listCandidates(content)).find(({ grant }) => grant.accountId === picks.account?.[0])?.grant;
}

// A deed of an account's history, as an entry for the screens.
import { shorten } from '../../common/text.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { Change, Entry, Row } from '../../messages/outcomes.ts';
import { formatAddress } from '../../ton/address.ts';
import { idOf } from '../../ton/movements.ts';
import type { Deed } from '../../ton/toncenter/actions.ts';
import { toChange } from './assets.ts';
import { explorerUrlOf } from './node.ts';

const VERBS: Record<string, string> = {
  call_contract: 'Contract call',
  contract_deploy: 'Contract deployed',
  jetton_swap: 'Swap',
  jetton_mint: 'Token minted',
  jetton_burn: 'Token burnt',
  dex_deposit_liquidity: 'Liquidity added',
  dex_withdraw_liquidity: 'Liquidity removed',
  stake_deposit: 'Staked',
  stake_withdrawal: 'Unstaked',
  stake_withdrawal_request: 'Unstaking requested',
  election_deposit: 'Staked as a validator',
  election_recover: "Validator's stake returned",
  nft_mint: 'NFT minted',
  auction_bid: 'Bid',
  change_dns: 'Name record set',
  delete_dns: 'Name record cleared',
  renew_dns: 'Name renewed',
  subscribe: 'Subscription',
  unsubscribe: 'Subscription ended',
};

function verbOf({ type, isOutgoing, isRefund, counterparty, movements, protocol }: Deed): string {
  if (isRefund) return 'Unspent fees returned';
  if (type === 'contract_deploy' && !counterparty) return 'Account deployed';
  if (type === 'jetton_swap' && !isOutgoing) return 'Received from a swap';
  if (type === 'nft_transfer' && movements.some(({ asset }) => asset.type === 'ton')) {
    return movements.some(({ asset, amount }) => asset.type === 'nft' && amount === '1') ? 'NFT bought' : 'NFT sold';
  }
  if (movements.length > 0 && type.endsWith('_transfer')) return isOutgoing ? 'Sent' : 'Received';
  const verb = Object.hasOwn(VERBS, type)
    ? VERBS[type]
    : type.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
  return protocol ? `${verb} on ${protocol}` : `${verb}`;
}

function noteOf({ type, isFailed, isIncomplete, proceedsTo }: Deed): string | undefined {
  if (isFailed) return 'It did not go through.';
  if (type === 'nft_mint') return 'The node does not say whom it was minted for. If it is yours, Tokens lists it.';
  if (isIncomplete) return 'Tessera cannot tell all that this moved. An explorer may show more.';
  return proceedsTo && 'What this swap brought went to another address.';
}

function changesOf({ movements, extraCurrencies = [] }: Deed): Change[] {
  const currencies = extraCurrencies.map(([id, amount]): Change => {
    const names = { name: `Extra currency ${id}`, symbol: `currency ${id}` };
    return { asset: { chain: 'ton', id: `currency:${id}`, ...names, trust: 'unknown' }, amount, basis: 'exact' };
  });
  return [...movements.map((movement) => toChange(movement)), ...currencies];
}

export function toHistoryEntry(deed: Deed, network: TonNetwork, nameOf: (raw: string) => string | undefined): Entry {
  const { id = '', time = 0, counterparty, isOutgoing, proceedsTo, item, traceId } = deed;
  const { isTestnet } = network;
  const party = counterparty && {
    label: isOutgoing ? 'To' : 'From',
    address: formatAddress(counterparty, isTestnet, deed.protocol !== undefined),
    name: deed.protocol ?? nameOf(counterparty),
  };
  const tokens = [...deed.movements.map(({ asset }) => idOf(asset)), item?.address].filter((raw) => raw) as string[];
  const otherReceiver = proceedsTo && formatAddress(proceedsTo, isTestnet);
  const rows: [string, string | false | undefined, Row['style']?][] = [
    ['Proceeds went to', otherReceiver, 'code'],
    ['Item', item?.name],
    ['Comment', deed.comment, 'block'],
    ['Comment', deed.isCommentEncrypted && 'Encrypted. Tessera cannot read it.'],
    ['Token address', [...new Set(tokens)].map((raw) => formatAddress(raw, isTestnet, true)).join('\n'), 'code'],
    ['Transaction', traceId, 'code'],
  ];
  const whom = party ? (party.name ?? shorten(party.address, 4)) : '';
  return {
    id,
    time: time * 1000,
    verb: verbOf(deed),
    party: party || undefined,
    changes: changesOf(deed),
    status: deed.isFailed ? 'failed' : 'confirmed',
    note: noteOf(deed),
    summary: otherReceiver ? `paid out to ${shorten(otherReceiver, 4)}` : (item?.name ?? (deed.protocol ? '' : whom)),
    networkName: network.name,
    rows: rows.flatMap(([label, value, style]) => (value ? [{ label, value, style }] : [])),
    isIncoming: !isOutgoing,
    transactionId: traceId,
    explorerUrl: explorerUrlOf(network, traceId),
  };
}

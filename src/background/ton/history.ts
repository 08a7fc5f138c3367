// An account's history, from the chain's index.
import { shorten } from '../../common/text.ts';
import type { Activity } from '../../messages/activity.ts';
import type { Row } from '../../messages/approvals.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { TonHistoryItem } from '../../messages/ton.ts';
import { formatAddress } from '../../ton/address.ts';
import { historyToCsv } from '../../ton/csv.ts';
import type { Movement } from '../../ton/toncenter/actions.ts';
import { fetchHistory, type HistoryCursor, type HistoryEntry } from '../../ton/toncenter/history.ts';
import type { Delivery } from '../activity/delivery.ts';
import { findActivity } from '../activity/entries.ts';
import { database } from '../database.ts';
import { type AddressBook, findImitated, nameIn, readAddressBook } from './address-book.ts';
import { formatMovement } from './amounts.ts';
import type { TonJob } from './courier.ts';
import { explorerUrlOf, laneOf } from './node.ts';
import type { OpenScope } from './sender.ts';

const PAGE = 25;
/** As many as surely fit the limit on a reply's size. */
const CSV_PAGE = 250;

const TITLES: Record<string, string> = {
  contract_deploy: 'Contract deployed',
  call_contract: 'Contract call',
  jetton_swap: 'Swap',
  jetton_mint: 'Token minted',
  jetton_burn: 'Token burnt',
  nft_mint: 'NFT minted',
};

/** Whom the account has really paid. A forged token can list a transfer that its owner never signed. */
export function payeesIn(entries: HistoryEntry[]): string[] {
  const isReal = ({ asset }: Movement): boolean =>
    asset.type === 'ton' || (asset.type === 'jetton' && asset.jetton.trust === 'known');
  return entries.flatMap(({ isOutgoing, counterparty, movements }) =>
    isOutgoing && counterparty && movements.some(isReal) ? [counterparty] : [],
  );
}

async function findInFlight({ network, raw }: OpenScope): Promise<Delivery<TonJob> | undefined> {
  const delivery = await (await database()).getFromIndex('outbox', 'byLane', laneOf(network, raw));
  return delivery as Delivery<TonJob> | undefined;
}

export async function readPending(scope: OpenScope): Promise<Activity | undefined> {
  const delivery = await findInFlight(scope);
  return delivery && findActivity(delivery.id);
}

export async function readHistory(
  scope: OpenScope,
  cursor?: HistoryCursor,
): Promise<{ items: TonHistoryItem[]; next?: HistoryCursor }> {
  const { node, network, raw } = scope;
  const { entries, next } = await fetchHistory(node, raw, PAGE, cursor);
  const book = await readAddressBook(network.isTestnet);
  // The transfer in flight is listed as pending until its courier is done with it.
  const inFlight = await findInFlight(scope);
  const settled = entries.filter(({ messageHash }) => !inFlight || messageHash !== inFlight.job.hash);
  const payees = payeesIn(entries);
  return { items: settled.map((entry) => toItem(entry, network, book, payees)), next };
}

export async function readHistoryCsv(
  { node, raw }: OpenScope,
  cursor?: HistoryCursor,
): Promise<{ text: string; count: number; next?: HistoryCursor }> {
  const { entries, next } = await fetchHistory(node, raw, CSV_PAGE, cursor);
  return { text: historyToCsv(entries, node.isTestnet, !cursor), count: entries.length, next };
}

function titleOf({ type, isOutgoing, counterparty }: HistoryEntry): string {
  if (type.endsWith('_transfer')) return isOutgoing ? 'Sent' : 'Received';
  if (type === 'contract_deploy' && !counterparty) return 'Account deployed';
  return Object.hasOwn(TITLES, type)
    ? `${TITLES[type]}`
    : type.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
}

function warningOf({ counterparty, movements }: HistoryEntry, book: AddressBook, payees: string[]): string | undefined {
  if (counterparty && !payees.includes(counterparty) && findImitated(book, counterparty, payees)) {
    return 'This address looks like one you know, but is a different one. Do not copy it or send to it.';
  }
  const isFake = movements.some(({ asset }) => asset.type === 'jetton' && asset.jetton.trust === 'suspect');
  return isFake ? 'This token imitates a well-known one, or is reported as a scam.' : undefined;
}

function toItem(entry: HistoryEntry, network: TonNetwork, book: AddressBook, payees: string[]): TonHistoryItem {
  const { id, counterparty, isOutgoing, isFailed, movements, comment, traceId } = entry;
  const address = counterparty && formatAddress(counterparty, network.isTestnet);
  const name = counterparty && nameIn(book, counterparty);
  const amounts = movements.map(formatMovement);
  const tokens = movements.flatMap(({ asset }) =>
    asset.type === 'ton' ? [] : [asset.type === 'nft' ? asset.address : asset.jetton.master],
  );
  const rows: [string, string | false | undefined, Row['style']?][] = [
    [isOutgoing ? 'To' : 'From', address, 'code'],
    ['Known to you as', name],
    ['Comment', comment, 'block'],
    ['Comment', entry.isCommentEncrypted && 'Encrypted. Tessera cannot read it.'],
    ['Token address', tokens.map((raw) => formatAddress(raw, network.isTestnet, true)).join('\n'), 'code'],
    ['Transaction', traceId, 'code'],
  ];
  return {
    id,
    time: entry.time * 1000,
    title: titleOf(entry),
    summary: name || shorten(address ?? '', 4),
    amounts,
    direction: isOutgoing ? 'out' : 'in',
    isFailed,
    warning: warningOf(entry, book, payees),
    rows: rows.flatMap(([label, value, style]) => (value ? [{ label, value, style }] : [])),
    traceId,
    explorerUrl: explorerUrlOf(network, traceId),
  };
}

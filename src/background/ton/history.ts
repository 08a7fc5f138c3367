// An account's history, from the chain's index.
import { MINUTE } from '../../common/time.ts';
import type { Entry } from '../../messages/outcomes.ts';
import { historyToCsv } from '../../ton/csv.ts';
import { fetchHistory, type HistoryCursor, type HistoryPage, LARGEST_PAGE } from '../../ton/toncenter/history.ts';
import { findActivity, listActivity, toEntry } from '../core/activity/entries.ts';
import { findInLane } from '../core/activity/outbox.ts';
import { indexImitated, isKnown, nameIn, readAddressBook } from './address-book.ts';
import type { TonJob } from './courier.ts';
import { toHistoryEntry } from './entries.ts';
import { judgeDeed } from './junk.ts';
import { laneOf } from './node.ts';
import { learnPayees, notePayees } from './payees.ts';
import type { OpenScope } from './sender.ts';

const PAGE = 25;
/** For this long after it was signed, a transfer that ran may be missing from the index's actions. */
const CLASSIFYING = 2 * MINUTE;

export async function readLatest({ wallet, account, network, raw }: OpenScope): Promise<Entry | undefined> {
  const inFlight = await findInLane(laneOf(network, raw));
  const [last] = inFlight ? [await findActivity(inFlight.id)] : await listActivity(wallet.id, 1);
  if (!last || inFlight) return last && toEntry(last);
  const isHere = last.accountId === account.id && last.networkId === network.id;
  return isHere && last.transactionId && Date.now() - last.createdAt < CLASSIFYING ? toEntry(last) : undefined;
}

/** A stranger on the newest page may imitate someone who was paid before it. Failing that search hides no history. */
async function findPayees({ node, raw }: OpenScope, page: HistoryPage, isNewest: boolean): Promise<string[]> {
  const known = await notePayees(node, raw, page);
  const hasStranger = page.deeds.some(({ counterparty }) => counterparty && !known.includes(counterparty));
  return isNewest && hasStranger ? learnPayees(node, raw, page).catch(() => known) : known;
}

export async function readHistory(
  scope: OpenScope,
  cursor?: HistoryCursor,
): Promise<{ items: Entry[]; next?: HistoryCursor }> {
  const { node, network, raw } = scope;
  const page = await fetchHistory(node, raw, PAGE, cursor);
  const [book, payees] = await Promise.all([readAddressBook(network.isTestnet), findPayees(scope, page, !cursor)]);
  const findImitated = indexImitated(book, payees);
  const acquaintance = {
    isFamiliar: (other: string) => payees.includes(other) || isKnown(book, other) || nameIn(book, other) !== undefined,
    isLookAlike: (other: string) => findImitated(other) !== undefined,
  };
  // The transfer in flight is listed as pending until its courier is done with it.
  const inFlight = (await findInLane(laneOf(network, raw)))?.job as TonJob | undefined;
  const items = page.deeds
    .filter(({ messageHash }) => !inFlight || messageHash !== inFlight.hash)
    .map((deed) => ({
      ...toHistoryEntry(deed, network, (other) => nameIn(book, other)),
      ...judgeDeed(deed, acquaintance),
    }));
  return { items, next: page.next };
}

export async function readHistoryCsv(
  { node, raw }: OpenScope,
  cursor?: HistoryCursor,
): Promise<{ text: string; count: number; next?: HistoryCursor }> {
  const { deeds, next } = await fetchHistory(node, raw, LARGEST_PAGE, cursor);
  return { text: historyToCsv(deeds, node.isTestnet, !cursor), count: deeds.length, next };
}

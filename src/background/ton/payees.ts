// Whom an account has paid, through any wallet. A poisoner imitates those, and fills the history to push them away.
import { privateRecord } from '../../keyring/records.ts';
import type { Movement } from '../../ton/movements.ts';
import type { Deed } from '../../ton/toncenter/actions.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';
import { fetchHistory, type HistoryPage, LARGEST_PAGE } from '../../ton/toncenter/history.ts';

/** This is a stored format. Addresses are raw. */
interface Remembered {
  account: string;
  isTestnet: boolean;
  payees: string[];
  /** The logical time up to which the history has been searched. */
  readUpTo?: string;
}

const MAX_ACCOUNTS = 20;
const MAX_PAYEES = 300;
const MAX_PAGES = 8;

const remembered = privateRecord<Remembered[]>('tonPayees', []);

/** A forged token can list a transfer that its owner never signed. */
function payeesIn({ deeds }: HistoryPage): string[] {
  const isReal = ({ asset }: Movement): boolean =>
    asset.type === 'ton' || (asset.type === 'jetton' && asset.jetton.trust === 'known');
  return deeds.flatMap(({ isOutgoing, counterparty, movements }: Deed) =>
    isOutgoing && counterparty && movements.some(isReal) ? [counterparty] : [],
  );
}

async function readRemembered({ isTestnet }: Toncenter, account: string): Promise<Remembered> {
  const all = await remembered.read();
  return (
    all.find((each) => each.account === account && each.isTestnet === isTestnet) ?? { account, isTestnet, payees: [] }
  );
}

/** Nothing is written unless it is news. Gives all that are known. */
async function remember(known: Remembered, found: string[], readUpTo = known.readUpTo): Promise<string[]> {
  const payees = [...new Set([...found, ...known.payees])].slice(0, MAX_PAYEES);
  if (readUpTo === known.readUpTo && payees.every((raw) => known.payees.includes(raw))) return payees;
  const isOther = ({ account, isTestnet }: Remembered): boolean =>
    account !== known.account || isTestnet !== known.isTestnet;
  // The warning at hand does not depend on the write.
  await remembered
    .update((all) => [{ ...known, payees, readUpTo }, ...all.filter(isOther)].slice(0, MAX_ACCOUNTS))
    .catch(() => undefined);
  return payees;
}

/** Adds those of a page that is at hand, and asks no node. */
export async function notePayees(node: Toncenter, account: string, page: HistoryPage): Promise<string[]> {
  return remember(await readRemembered(node, account), payeesIn(page));
}

/** Searches from the newest page back to what was searched before, or through a large page that has a payment in it. */
export async function learnPayees(node: Toncenter, account: string, newest?: HistoryPage): Promise<string[]> {
  const known = await readRemembered(node, account);
  const first = newest ?? (await fetchHistory(node, account, LARGEST_PAGE));
  const found = payeesIn(first);
  let { next } = first;
  let isEnough = !newest && found.length > 0;
  let pages = 0;
  for (; next && BigInt(next.endLt) > BigInt(known.readUpTo ?? 0) && !isEnough && pages < MAX_PAGES; pages++) {
    const page = await fetchHistory(node, account, LARGEST_PAGE, next);
    found.push(...payeesIn(page));
    isEnough = payeesIn(page).length > 0;
    next = page.next;
  }
  return remember(known, found, pages > 0 ? first.newestLt : undefined);
}

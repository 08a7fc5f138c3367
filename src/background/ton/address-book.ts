// Whom the user knows. Nobody gets in by sending something: that is how addresses are poisoned.
import { InputError, WalletError } from '../../common/errors.ts';
import { privateRecord } from '../../keyring/records.ts';
import { listWallets } from '../../keyring/wallets.ts';
import { formatAddress, indexLookAlikes } from '../../ton/address.ts';
import { rawAddressOf, tonAccountsOf } from './sender.ts';

/** These are a stored format. Mainnet and the test networks have separate entries. */
interface Entry {
  raw: string;
  isTestnet: boolean;
  /** The flag that its address had when it was typed. */
  isBounceable?: boolean;
}

interface Contact extends Entry {
  name: string;
}

export interface Recipient extends Entry {
  /** The user typed it. Otherwise a site chose it, and it is neither suggested nor trusted. */
  isTyped: boolean;
  comment?: string;
}

export interface AddressBook {
  isTestnet: boolean;
  contacts: Contact[];
  /** The user's own accounts that have a key, named after their wallets. */
  own: Contact[];
  /** Newest first. */
  recipients: Recipient[];
}

const MAX_CONTACTS = 500;
const MAX_RECIPIENTS = 500;
const MAX_REMEMBERED_COMMENT = 1000;
const MAX_SUGGESTED = 10;

const contacts = privateRecord<Contact[]>('tonContacts', []);
const recipients = privateRecord<Recipient[]>('tonRecipients', []);

const isSame = (one: Entry, other: Entry): boolean => one.raw === other.raw && one.isTestnet === other.isTestnet;

export async function readAddressBook(isTestnet: boolean): Promise<AddressBook> {
  const isHere = (entry: Entry): boolean => entry.isTestnet === isTestnet;
  const own = (await listWallets()).wallets.flatMap((wallet) =>
    tonAccountsOf(wallet)
      .filter((account) => account.source === 'phrase')
      .map((account) => ({
        raw: rawAddressOf(account, isTestnet),
        isTestnet,
        name: `${wallet.name} · ${account.version}`,
      })),
  );
  return {
    isTestnet,
    own,
    contacts: (await contacts.read()).filter(isHere),
    recipients: (await recipients.read()).filter(isHere),
  };
}

export function nameIn(book: AddressBook, raw: string): string | undefined {
  return [...book.contacts, ...book.own].find((entry) => entry.raw === raw)?.name;
}

export function isKnown(book: AddressBook, raw: string): boolean {
  return [...book.own, ...book.recipients].some((entry) => entry.raw === raw);
}

export function lastCommentTo(book: AddressBook, raw: string): string | undefined {
  return book.recipients.find((entry) => entry.raw === raw)?.comment;
}

/** Gives a search for the address that another could be taken for, among those in the book and any `payees`. */
export function indexImitated(book: AddressBook, payees: string[] = []): (raw: string) => string | undefined {
  const trusted = new Set([...book.own, ...book.recipients.filter(({ isTyped }) => isTyped)].map(({ raw }) => raw));
  const known = [...book.contacts, ...book.own, ...book.recipients].map(({ raw }) => raw);
  const findLookAlike = indexLookAlikes([...known, ...payees], book.isTestnet);
  return (raw) => (trusted.has(raw) ? undefined : findLookAlike(raw));
}

export function suggestionsIn(book: AddressBook): { address: string; name?: string }[] {
  const named = book.contacts.toSorted((one, other) => one.name.localeCompare(other.name));
  const recent = book.recipients.filter(({ raw, isTyped }) => isTyped && !named.some((each) => each.raw === raw));
  return [...named, ...recent.slice(0, MAX_SUGGESTED)].map((entry) => ({
    address: formatAddress(entry.raw, book.isTestnet, entry.isBounceable),
    name: 'name' in entry ? entry.name : undefined,
  }));
}

/** A site's transfer never overwrites the comment that the user typed for the same address. */
export function rememberRecipients(paid: Recipient[]): Promise<void> {
  return recipients.update((known) => {
    const fresh = paid
      .filter((entry) => entry.isTyped || !known.some((other) => isSame(entry, other)))
      .map(({ comment = '', ...entry }) => ({
        ...entry,
        comment: (comment.length <= MAX_REMEMBERED_COMMENT && comment) || undefined,
      }));
    const all = [...fresh, ...known.filter((other) => !fresh.some((entry) => isSame(entry, other)))];
    // Typed ones go first, so that a site's large batches cannot push them out.
    return all.sort((one, other) => Number(other.isTyped) - Number(one.isTyped)).slice(0, MAX_RECIPIENTS);
  });
}

/** Adds a contact, or renames the one with its address. */
export function saveContact(contact: Contact): Promise<void> {
  return contacts.update((known) => {
    const others = known.filter((other) => !isSame(contact, other));
    if (others.some(({ name, isTestnet }) => name === contact.name && isTestnet === contact.isTestnet)) {
      throw new InputError('Another contact has this name.', 'name');
    }
    if (others.length >= MAX_CONTACTS)
      throw new WalletError('limit', `Tessera keeps at most ${MAX_CONTACTS} contacts.`);
    return [...others, contact];
  });
}

export function removeContact(contact: Entry): Promise<void> {
  return contacts.update((known) => known.filter((other) => !isSame(contact, other)));
}

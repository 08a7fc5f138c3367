// The checks on whom a transfer pays.
import { clip } from '../../../common/text.ts';
import { formatAddress } from '../../../ton/address.ts';
import { type Part, recipientsOf } from '../../../ton/parts.ts';
import type { Rule } from '../../core/approvals/rules.ts';
import { type AddressBook, indexImitated, isKnown, lastCommentTo } from '../address-book.ts';
import { type Facts, forEach, ifAny } from './facts.ts';

const TOKEN_CONTRACTS = {
  jettonWallet: "a token's wallet contract, not its owner's address",
  jetton: "a token's own contract",
  nft: 'an NFT',
  collection: 'an NFT collection',
};

export function warnOfImitation(book: AddressBook, recipients: string[], payees?: string[]): string | undefined {
  const imitated = recipients.map(indexImitated(book, payees)).find(Boolean);
  return (
    imitated &&
    `A recipient looks like ${formatAddress(imitated, book.isTestnet)}, which you know, but is a different address. Scammers make such addresses: compare every character.`
  );
}

/** Those whom the user has never paid from Tessera. A decoded request says for itself whether its contract is known. */
export function strangersIn(parts: Part[], book: AddressBook): string[] {
  return recipientsOf(parts.filter(({ intent }) => !intent)).filter((raw) => !isKnown(book, raw));
}

/** It only hands something over, and asks nothing of its recipient. */
function isPlainPayment({ intent, order, payload, message }: Part): boolean {
  return !intent && order?.type !== 'burn' && payload.type !== 'unknown' && !message.stateInit;
}

/** A token sent to a token's contract is stuck there, and so are coins, unless they are a site's bid or mint. */
function findTokenContract(part: Part, { transfer }: Facts): string | undefined {
  const { order, recipient, message, jetton } = part;
  if (order && order.type !== 'burn' && [message.to, jetton?.master].includes(recipient)) return TOKEN_CONTRACTS.jetton;
  const type = transfer.accounts[recipient]?.role?.type;
  if (!type || !isPlainPayment(part)) return undefined;
  return order || transfer.typed || type === 'jettonWallet' ? TOKEN_CONTRACTS[type] : undefined;
}

export const RECIPIENT_RULES: Rule<Facts>[] = [
  { level: 'danger', check: ({ book, parts }) => warnOfImitation(book, recipientsOf(parts)) },
  forEach('danger', (part, facts) => {
    const contract = findTokenContract(part, facts);
    return contract && `The recipient is ${contract}. What is sent there is usually lost.`;
  }),
  forEach(
    'danger',
    ({ recipient, message }, { transfer }) =>
      transfer.accounts[recipient]?.status === 'frozen' &&
      `The recipient is frozen, and cannot use what it receives.${recipient === message.to && message.bounce ? ' The coins will bounce back, less the fees.' : ''}`,
  ),
  ifAny(
    'danger',
    ({ recipient, message, order, payload, intent }, { transfer }) =>
      transfer.accounts[recipient]?.status === 'undeployed' &&
      !message.stateInit &&
      (order || !message.bounce) &&
      // A new wallet is undeployed too, but it is written as `UQ…` and is sent no orders.
      (transfer.typed?.isBounceable || payload.type === 'unknown' || intent),
    'This address is unused: there is no contract behind it. What you send stays there, and nothing will come back. Make sure that its owner expects it on this network.',
  ),
  {
    level: 'caution',
    check({ book, parts }) {
      const { length } = strangersIn(parts, book);
      const whom = parts.length > 1 ? `${length} of these addresses` : 'this address';
      return length > 0 && `This is your first transfer to ${whom} from Tessera. Check every character.`;
    },
  },
  {
    level: 'caution',
    check({ book, parts }) {
      const silent = parts.filter((part) => isPlainPayment(part) && part.payload.type === 'empty');
      const comment = silent.map(({ recipient }) => lastCommentTo(book, recipient)).find(Boolean);
      return comment && `There is no comment, and last time you sent "${clip(comment, 60)}". An exchange needs it.`;
    },
  },
  ifAny(
    'caution',
    ({ message: { to, bounce, stateInit } }, { transfer }) =>
      bounce && !stateInit && transfer.accounts[to]?.status === 'undeployed',
    'The recipient is not deployed, so this will bounce back less the fees.',
  ),
  ifAny(
    'caution',
    ({ message }, { transfer }) => !message.bounce && transfer.accounts[message.to]?.isContract,
    'The recipient is a contract, not a wallet. If it refuses the coins, they do not come back.',
  ),
  ifAny(
    'caution',
    (part, facts) =>
      part.order &&
      isPlainPayment(part) &&
      facts.transfer.accounts[part.recipient]?.isContract &&
      !findTokenContract(part, facts),
    'The recipient is a contract, not an ordinary wallet. A token that it was not built to hold cannot be got back.',
  ),
  ifAny(
    'notice',
    ({ recipient }, { transfer }) => recipient === transfer.from,
    'You are sending to this same account.',
  ),
];

// The checks on a transfer that need no node.
import { clip, hasHidden } from '../../common/text.ts';
import { formatAddress } from '../../ton/address.ts';
import { COIN } from '../../ton/coin.ts';
import type { Rule } from '../approvals/rules.ts';
import { type AddressBook, findImitated, isKnown, lastCommentTo } from './address-book.ts';
import { type FrozenTransfer, isTokenBody, type Part, recipientsOf } from './parts.ts';

interface Facts {
  transfer: FrozenTransfer;
  parts: Part[];
  book: AddressBook;
  isLaneBusy: boolean;
  isPublicTestnet: boolean;
}

type Level = Rule<Facts>['level'];

/** A rule that applies if any one message matches. */
function ifAny(level: Level, matches: (part: Part, facts: Facts) => unknown, text: string): Rule<Facts> {
  return { level, check: (facts) => facts.parts.some((part) => matches(part, facts)) && text };
}

export function warnOfImitation(book: AddressBook, recipients: string[], others?: string[]): string | undefined {
  const imitated = recipients.map((raw) => findImitated(book, raw, others)).find(Boolean);
  return (
    imitated &&
    `A recipient looks like ${formatAddress(imitated, book.isTestnet)}, which you know, but is a different address. Scammers make such addresses: compare every character.`
  );
}

export const TRANSFER_RULES: Rule<Facts>[] = [
  { level: 'danger', check: ({ book, parts }) => warnOfImitation(book, recipientsOf(parts)) },
  ifAny(
    'danger',
    ({ jetton, nft }) => jetton?.trust === 'suspect' || nft?.isSuspect,
    'This token imitates a well-known one, or is reported as a scam.',
  ),
  ifAny(
    'danger',
    ({ body, recipient, message, jetton }) => 'recipient' in body && [message.to, jetton?.master].includes(recipient),
    "The recipient is the token's own contract. What is sent there is usually lost.",
  ),
  ifAny(
    'danger',
    ({ recipient }, { transfer }) => transfer.recipients[recipient]?.status === 'frozen',
    'The recipient is frozen, and cannot use what it receives.',
  ),
  ifAny('danger', ({ body }) => body.type === 'burn', 'Burnt tokens are destroyed for good.'),
  {
    level: 'caution',
    check({ book, parts }) {
      const { length } = recipientsOf(parts).filter((raw) => !isKnown(book, raw));
      const whom = parts.length > 1 || length > 1 ? `${length} of these addresses` : 'this address';
      return length > 0 && `This is your first transfer to ${whom} from Tessera. Check every character.`;
    },
  },
  {
    level: 'caution',
    check({ book, parts }) {
      const last = parts.map(({ payload, recipient }) => payload.type === 'empty' && lastCommentTo(book, recipient));
      const comment = last.find(Boolean);
      return comment && `There is no comment, and last time you sent "${clip(comment, 60)}". An exchange needs it.`;
    },
  },
  ifAny(
    'caution',
    ({ payload, body }) => payload.type === 'unknown' || (isTokenBody(body) && body.customPayload),
    'This carries data that Tessera cannot read. A contract may act on it in your name.',
  ),
  ifAny(
    'caution',
    ({ body, jetton, nft }) => isTokenBody(body) && !jetton && !nft,
    'This moves a token through a contract that Tessera cannot match to anything you hold.',
  ),
  ifAny(
    'caution',
    ({ body }, { transfer }) => isTokenBody(body) && body.refundTo !== transfer.from,
    `What is left of the attached ${COIN.symbol} does not return to you.`,
  ),
  ifAny('caution', ({ message }) => message.stateInit, 'This deploys a contract whose code Tessera has not checked.'),
  ifAny(
    'caution',
    ({ payload }) => payload.type === 'comment' && hasHidden(payload.text),
    'The comment has invisible characters. They are shown as ⟨U+…⟩.',
  ),
  ifAny(
    'caution',
    ({ message: { to, bounce, stateInit } }, { transfer }) =>
      bounce && !stateInit && transfer.recipients[to]?.status === 'undeployed',
    'The recipient is not deployed, so this will bounce back less the fees.',
  ),
  ifAny(
    'caution',
    ({ message }, { transfer }) => !message.bounce && transfer.recipients[message.to]?.isContract,
    'The recipient is a contract, not a wallet. If it refuses the coins, they do not come back.',
  ),
  {
    level: 'caution',
    check: ({ isLaneBusy }) =>
      isLaneBusy && 'An earlier transfer from this account is still on its way. This is a second one, sent after it.',
  },
  {
    level: 'caution',
    check: ({ transfer }) =>
      transfer.isSendAll && `This empties the account. Any tokens in it need ${COIN.symbol} to be moved later.`,
  },
  {
    level: 'caution',
    check: ({ transfer: { sender }, isPublicTestnet }) =>
      isPublicTestnet &&
      sender.version !== 'v5r1' &&
      `A ${sender.version} signature names no network. If this account has funds on mainnet, anyone could repeat the transfer there.`,
  },
  ifAny(
    'notice',
    ({ jetton }) => jetton?.trust === 'unknown',
    'Tessera does not know this token. Anyone can choose a name, so go by its address.',
  ),
  ifAny(
    'notice',
    ({ recipient }, { transfer }) => recipient === transfer.from,
    'You are sending to this same account.',
  ),
  {
    level: 'notice',
    check: ({ transfer }) =>
      !transfer.isDeployed && 'This first transfer also deploys your account, for a little more fee.',
  },
];

// The checks on what a transfer's messages ask, and on the account that sends them.
import { formatUnits, sum } from '../../../common/amounts.ts';
import { hasHidden } from '../../../common/text.ts';
import { COIN, formatCoins } from '../../../ton/coin.ts';
import { THE_COIN } from '../../../ton/movements.ts';
import type { Part } from '../../../ton/parts.ts';
import type { Jetton } from '../../../ton/tokens.ts';
import type { Rule } from '../../core/approvals/rules.ts';
import { formatMovement } from '../assets.ts';
import { type Facts, forEach, ifAny } from './facts.ts';
import { hasExcessiveCoins, paymentsOf } from './outcome.ts';

const SIGNED_REQUEST = 0x73696e74;

const isUsers = (raw: string, { transfer, book }: Facts): boolean =>
  raw === transfer.from || book.own.some((account) => account.raw === raw);

/** The jettons that a message pays or asks for. */
function jettonsIn({ jetton, intent }: Part): Jetton[] {
  const wanted = (intent?.returns ?? []).flatMap(({ asset }) => (asset.type === 'jetton' ? asset.jetton : []));
  return jetton ? [jetton, ...wanted] : wanted;
}

/** All that these messages hand over, with the coins for fees: nothing obliges an unknown contract to return those. */
function describeStake(parts: Part[]): string {
  const tokens = paymentsOf(parts).filter(({ asset }) => asset.type !== 'ton');
  const coins = { asset: THE_COIN, amount: String(sum(parts.map(({ message }) => message.amount))) };
  return [...tokens, coins].map(formatMovement).join(' and ');
}

/** An owner's message can make a token contract do anything, whatever coins it carries. */
function warnOfOwnContract(
  { order, intent, payload, jetton, nft, message }: Part,
  { transfer }: Facts,
): string | undefined {
  if (order || intent || payload.type !== 'unknown') return undefined;
  if (nft) return `This gives an order to your NFT ${nft.name}, and Tessera cannot read it. You could lose the NFT.`;
  const held = transfer.jettons.find(({ wallet }) => wallet === message.to);
  return (
    jetton &&
    `This gives an order to your ${jetton.name}, and Tessera cannot read it. You could lose all ${formatUnits(BigInt(held?.balance ?? 0), jetton)}.`
  );
}

/** dApps tag a request with a message to its own sender. A wallet ignores that, unless it is a signed request itself. */
function isUnread({ payload, order, intent, message }: Part, from: string): boolean {
  if (payload.type === 'unknown') return message.to !== from || payload.opcode === SIGNED_REQUEST;
  return order?.customPayload !== undefined && !(intent && order.type === 'burn');
}

function warnOfForms({ parts }: Facts): string[] {
  const unproven = parts.filter(({ intent }) => intent?.form?.isGenuine === false);
  return [...new Set(unproven.map(({ intent }) => intent?.form?.protocol))].map((protocol) => {
    const stake = describeStake(unproven.filter(({ intent }) => intent?.form?.protocol === protocol));
    return `This only has the form of a request to ${protocol}: Tessera does not know the contract that it goes to. That contract gets ${stake}, and need not do what is asked.`;
  });
}

export const MESSAGE_RULES: Rule<Facts>[] = [
  ifAny(
    'danger',
    ({ intent }, facts) => intent?.returns?.some(({ receiver }) => !isUsers(receiver, facts)),
    'What this brings goes to an address that is not yours. You get nothing from it.',
  ),
  forEach('danger', ({ intent }, facts) => [
    ...(intent?.dangers ?? []),
    ...(intent?.terms ?? []).flatMap(
      (term) => ('address' in term && !isUsers(term.address, facts) && term.danger) || [],
    ),
  ]),
  forEach('danger', warnOfOwnContract),
  {
    level: 'danger',
    check({ parts }) {
      const extra = sum(
        parts.filter(hasExcessiveCoins).map(({ message, intent }) => BigInt(message.amount) - (intent?.coins ?? 0n)),
      );
      return extra > 0n && `${formatCoins(extra)} goes along with this, far more than any fee. Count it as paid.`;
    },
  },
  ifAny(
    'danger',
    (part) => jettonsIn(part).some(({ trust }) => trust === 'suspect') || part.nft?.isSuspect,
    'This token imitates a well-known one, or is reported as a scam.',
  ),
  ifAny('danger', ({ order, intent }) => order?.type === 'burn' && !intent, 'Burnt tokens are destroyed for good.'),
  forEach('caution', (part, { parts, repeats }) => repeats?.[parts.indexOf(part)]),
  { level: 'caution', check: warnOfForms },
  forEach('caution', ({ intent }) => intent?.cautions),
  {
    level: 'caution',
    check({ parts, transfer }) {
      const unread = parts.filter((part) => isUnread(part, transfer.from));
      return (
        unread.length > 0 &&
        `This carries data that Tessera cannot read. It hands over ${describeStake(unread)}, with no promise of anything back, and a contract may act on it in your name.`
      );
    },
  },
  ifAny(
    'caution',
    ({ foreignOrder }) => foreignOrder,
    'This is written like a token transfer, for a contract that Tessera cannot match to anything you hold. Only the coins are sure to move.',
  ),
  ifAny(
    'caution',
    ({ hasSpareData }) => hasSpareData,
    'This token order departs from the standard, as one made to slip past a wallet would.',
  ),
  ifAny(
    'caution',
    // An exchange returns its change without being told where.
    ({ order, intent }, { transfer }) => order && order.refundTo !== transfer.from && (order.refundTo || !intent),
    `What is left of the attached ${COIN.symbol} does not return to you.`,
  ),
  ifAny('caution', ({ message }) => message.stateInit, 'This deploys a contract whose code Tessera has not checked.'),
  ifAny(
    'caution',
    ({ payload }) => payload.type === 'comment' && hasHidden(payload.text),
    'The comment has invisible characters. They are shown as ⟨U+…⟩.',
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
    (part) => jettonsIn(part).some(({ trust }) => trust === 'unknown'),
    'Tessera does not know this token. Anyone can choose a name, so go by its address.',
  ),
  ifAny(
    'notice',
    ({ jetton }) => jetton && jetton.decimals === undefined,
    "This token's decimals are not known, so its amount is shown in base units.",
  ),
  {
    level: 'notice',
    check: ({ transfer, isLaneBusy }) =>
      !transfer.isDeployed && !isLaneBusy && 'This first transfer also deploys your account, for a little more fee.',
  },
];

// Puts a frozen transfer into words, without the network.
import { formatAmount } from '../../common/amounts.ts';
import { shorten } from '../../common/text.ts';
import type { Row, Section } from '../../messages/approvals.ts';
import { formatAddress } from '../../ton/address.ts';
import type { Payload } from '../../ton/bodies.ts';
import { parseStateInit } from '../../ton/cells.ts';
import { COIN, formatCoins } from '../../ton/coin.ts';
import { formatMarkedJettons } from './amounts.ts';
import { type FrozenTransfer, isTokenBody, type Part } from './parts.ts';

export interface Description {
  title: string;
  headline: string;
  /** The recipient, in short. */
  summary: string;
  /** One for each message. A single one leaves its amount to the headline, so that the fee stays in sight. */
  sections: Section[];
}

/** Without `nameOf`, nothing in the result is private. */
type NameOf = (raw: string) => string | undefined;

const TITLES: Partial<Record<Part['body']['type'], string>> = {
  jetton: 'Send token',
  nft: 'Send NFT',
  burn: 'Burn token',
  unknown: 'Call a contract',
};

export function describeTransfer(transfer: FrozenTransfer, parts: Part[], nameOf?: NameOf): Description {
  const sections = parts.map((part, index) => ({
    title: parts.length > 1 ? `${index + 1} of ${parts.length}: ${titleOf(part)}` : undefined,
    rows: rowsOf(transfer, part, nameOf),
  }));
  const [only, ...others] = parts;
  if (only && others.length === 0) {
    const summary = `to ${shorten(shownRecipient(transfer, only), 4)}`;
    return { title: titleOf(only), headline: amountOf(transfer, only), summary, sections };
  }
  const coins = formatCoins(parts.reduce((sum, { message }) => sum + BigInt(message.amount), 0n));
  const headline = parts.some(({ body }) => isTokenBody(body)) ? `Tokens and ${coins}` : coins;
  return { title: `Send ${parts.length} messages`, headline, summary: 'in all', sections };
}

function titleOf({ body, message }: Part): string {
  return TITLES[body.type] ?? (message.stateInit ? 'Deploy a contract' : `Send ${COIN.symbol}`);
}

function amountOf({ isSendAll }: FrozenTransfer, { message, body, jetton, nft }: Part): string {
  if (body.type === 'nft') return nft ? `NFT ${nft.name}` : 'An unrecognised NFT';
  if (!isTokenBody(body)) return `${isSendAll ? 'Everything: about ' : ''}${formatCoins(message.amount)}`;
  if (jetton) return formatMarkedJettons(body.amount, jetton);
  return `${formatAmount(body.amount, 0)} base units of an unrecognised token`;
}

/** The flag changes both ends of an address, so it is shown with the one that the user or the site gave. */
function shownRecipient({ typed, recipients, isTestnet }: FrozenTransfer, { message, body, recipient }: Part): string {
  const given = typed ? typed.isBounceable : isTokenBody(body) ? undefined : message.bounce;
  return formatAddress(recipient, isTestnet, given ?? recipients[recipient]?.isContract);
}

function rowsOf(transfer: FrozenTransfer, part: Part, nameOf?: NameOf): Row[] {
  const { message, body, recipient, payload, jetton, nft } = part;
  const rows: Row[] = [];
  const add = (label: string, value: string | false | undefined, style?: Row['style']): void => {
    if (value) rows.push({ label, value, style });
  };
  const addAddress = (label: string, raw: string | false | undefined, isContract = true): void =>
    add(label, raw && formatAddress(raw, transfer.isTestnet, isContract), 'code');

  if (body.type !== 'burn') {
    const to = shownRecipient(transfer, part);
    add('To', to, 'code');
    add('Entered as', transfer.typed?.text !== to && transfer.typed?.text, 'code');
    add('Known to you as', nameOf?.(recipient));
  }
  add(body.type === 'nft' ? 'Item' : 'Amount', transfer.messages.length > 1 && amountOf(transfer, part));
  if (body.type !== 'burn') rows.push(payloadRow(payload));

  if (isTokenBody(body)) {
    add('Collection', nft?.collectionName);
    addAddress('Token address', jetton?.master);
    addAddress(nft ? 'NFT address' : 'Through the contract', !jetton && message.to);
    const rest = body.refundTo === transfer.from ? ', the rest returns' : '';
    add('Attached for fees', formatCoins(message.amount) + rest);
    add('Of that, passed on', 'forwardAmount' in body && body.forwardAmount > 1n && formatCoins(body.forwardAmount));
    addAddress('The rest goes to', !rest && body.refundTo, false);
    add('Extra data for the token (hash)', body.customPayload?.hash().toString('hex'), 'code');
  } else {
    add('If refused', message.bounce && 'Bounces back to you');
  }
  if (message.stateInit) {
    const { code } = parseStateInit(message.stateInit, 'stateInit');
    add('Deploys the code (hash)', code?.hash().toString('hex') ?? 'None', 'code');
  }
  return rows;
}

function payloadRow(payload: Payload): Row {
  if (payload.type === 'unknown') {
    const operation =
      payload.opcode === undefined ? '' : `Operation 0x${payload.opcode.toString(16).padStart(8, '0')}\n`;
    return { label: 'Unknown data', value: `${operation}Hash ${payload.hash}`, style: 'block' };
  }
  const text = payload.type === 'comment' && payload.text;
  return text ? { label: 'Comment', value: text, style: 'block' } : { label: 'Comment', value: 'None' };
}

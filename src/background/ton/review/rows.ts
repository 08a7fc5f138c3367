// The details of each message of a frozen transfer.
import { formatAmount } from '../../../common/amounts.ts';
import type { Section } from '../../../messages/approvals.ts';
import type { Row } from '../../../messages/outcomes.ts';
import { formatAddress } from '../../../ton/address.ts';
import type { Payload } from '../../../ton/bodies.ts';
import { parseStateInit } from '../../../ton/cells.ts';
import { formatCoins } from '../../../ton/coin.ts';
import { bodyOf } from '../../../ton/messages.ts';
import type { Part } from '../../../ton/parts.ts';
import { formatMovement } from '../assets.ts';
import type { FrozenTransfer } from '../frozen.ts';
import { type NameOf, partyOf, verbOf } from './outcome.ts';

/** A single message leaves its party and its amounts to the outcome. */
export function sectionsOf(transfer: FrozenTransfer, parts: Part[], nameOf?: NameOf): Section[] {
  return parts.map((part, index) => {
    const details = detailsOf(transfer, part, nameOf);
    if (parts.length === 1) return { rows: details };
    const party = partyOf(transfer, part, nameOf);
    const head = [
      party && row(party.label, party.address, 'code'),
      row('Known as', party?.name),
      row('Amount', part.payments.map(formatMovement).join(' and ')),
    ];
    return { title: `${index + 1} of ${parts.length}: ${verbOf(part)}`, rows: [...keep(head), ...details] };
  });
}

function row(label: string, value: string | false | undefined, style?: Row['style']): Row | undefined {
  return value ? { label, value, style } : undefined;
}

const keep = (rows: (Row | false | undefined)[]): Row[] => rows.filter((each) => typeof each === 'object');

function detailsOf(transfer: FrozenTransfer, part: Part, nameOf?: NameOf): Row[] {
  const { from, typed, isTestnet, accounts } = transfer;
  const { message, order, foreignOrder, intent, payload, payments, jetton, nft, gas } = part;
  const contractRow = (label: string, raw: string | undefined): Row | undefined =>
    row(label, raw && formatAddress(raw, isTestnet, true), 'code');
  function addressRow(label: string, raw: string): Row | undefined {
    if (raw === from) return row(label, 'You (this account)');
    const address = formatAddress(raw, isTestnet, accounts[raw]?.isContract);
    return row(label, [nameOf?.(raw), address].filter(Boolean).join('\n'), 'code');
  }

  const returns = intent?.returns ?? [];
  const leftTo = order?.refundTo;
  const code = message.stateInit && parseStateInit(message.stateInit, 'stateInit').code;
  return keep([
    row('Entered as', typed?.text !== partyOf(transfer, part)?.address && typed?.text, 'code'),
    row('Item', !payments.some(({ asset }) => asset.type === 'nft') && nft?.name),
    row('Your wallet of', !order && jetton?.name),
    !intent && order?.type !== 'burn' && payloadRow(payload),
    foreignOrder && row('It has the form of', describeForm(foreignOrder)),
    foreignOrder && 'recipient' in foreignOrder && addressRow('For', foreignOrder.recipient),
    // The outcome names any other receiver, but in a batch not the message that pays it.
    ...returns.map(
      ({ receiver }) => (receiver === from || transfer.messages.length > 1) && addressRow('Receiver', receiver),
    ),
    ...(intent?.terms ?? []).map((term) => ('address' in term ? addressRow(term.label, term.address) : term)),
    row('Attached for fees', gas > 0n && formatCoins(gas) + (leftTo === from ? ', the rest returns' : '')),
    leftTo !== undefined && leftTo !== from && addressRow('The rest goes to', leftTo),
    row('If refused', !order && !intent && message.bounce && 'Bounces back to you'),
    row('Collection', nft?.collectionName),
    contractRow('NFT address', nft?.address),
    contractRow('Token address', jetton?.master),
    ...returns.map(
      ({ asset }) => asset.type === 'jetton' && contractRow('Address of the token asked for', asset.jetton.master),
    ),
    row('Extra data for the token (hash)', order?.customPayload?.hash().toString('hex'), 'code'),
    row('Message (hash)', intent && bodyOf(message)?.hash().toString('hex'), 'code'),
    row('Deploys the code (hash)', message.stateInit && (code ? code.hash().toString('hex') : 'None'), 'code'),
  ]);
}

function describeForm(order: NonNullable<Part['foreignOrder']>): string {
  if (order.type === 'nft') return 'A transfer of an NFT that you do not hold';
  return `A ${order.type === 'burn' ? 'burn' : 'transfer'} of ${formatAmount(order.amount, 0)} base units of a token that is not yours`;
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

// What the review and the activity list show of a transaction, decoded from the very text that is signed.
import { bytesToHex } from '@noble/hashes/utils.js';
import { base64 } from '@scure/base';
import { formatAmount } from '../../common/amounts.ts';
import { byteLength, clip, shorten } from '../../common/text.ts';
import type { Row } from '../../messages/outcomes.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import { type AuthGroups, type Field, PAYLOADS, PERMISSIONS } from '../../uledger/payloads.ts';
import { type PayloadValues, readPayload } from '../../uledger/read-payload.ts';
import { decodeValue, formatValue } from '../../uledger/vm-values.ts';
import { findPlainAmount } from './changes.ts';
import { counterpartyOf, type Draft } from './draft.ts';

type Unit = { symbol: string; decimals: number } | undefined;

export function describePayload(draft: Draft): Row[] {
  const { fields, toLabel } = PAYLOADS[draft.payloadType];
  const values = readPayload(draft.payloadType, draft.payload);
  const isElsewhere = toLabel && draft.to !== '' && draft.to !== draft.account.address;
  const target: Row[] = isElsewhere ? [{ label: toLabel, value: draft.to, style: 'code' }] : [];
  // A new key is shown as the account that it gives, in `describeSender`.
  return [...target, ...fields.filter(({ isOwn }) => !isOwn).flatMap((field) => describeField(field, values, draft))];
}

export function describeSender({ account, blockchainId }: Draft): Row[] {
  return [
    { label: `Account (${KEY_TYPE_NAMES[account.keyType]})`, value: account.address, style: 'code' },
    { label: 'Chain', value: blockchainId, style: 'code' },
  ];
}

export function summarise(draft: Draft): string {
  const { text, name, functionName, tokenAddress = draft.to } = readPayload(draft.payloadType, draft.payload);
  const counterparty = counterpartyOf(draft);
  const amount = findPlainAmount(draft);
  const words = [
    text || name || functionName || (amount && formatUnits(amount, draft.token)),
    counterparty && `to ${shorten(counterparty)}`,
  ];
  const fallback = shorten(String(tokenAddress)) || countBytes(draft.payload);
  return clip(words.filter(Boolean).join(' '), 80) || fallback;
}

/** Nothing if a contract could not read it either. */
export function readArgument({ value }: { value: string }): string | undefined {
  try {
    return formatValue(decodeValue(base64.decode(value)));
  } catch {
    return undefined;
  }
}

function describeField(field: Field, values: PayloadValues, { payloadType, token }: Draft): Row[] {
  const { name, label, kind } = field;
  const value = values[name];
  // Zero is an amount and an NFT's number too, although Go leaves it out of the payload.
  const isZeroTelling = !field.isSpare && (name === 'amount' || (name === 'tokenId' && /NFT|MULTI/.test(payloadType)));
  const isEmpty = !value || (Array.isArray(value) && value.length === 0);
  if (isEmpty && field.isOmittable && !isZeroTelling) return [];
  if (isEmpty && typeof value !== 'bigint' && typeof value !== 'boolean') return [{ label, value: 'None' }];
  switch (kind) {
    case 'token':
      return [{ label: token ? `${label}: ${clip(token.name, 40)}` : label, value: String(value), style: 'code' }];
    case 'address':
      return [{ label, value: String(value), style: 'code' }];
    case 'source':
      return [{ label: `${label} (${countBytes(String(value))})`, value: String(value), style: 'block' }];
    case 'flag':
      return [{ label, value: value ? 'Yes' : 'No' }];
    case 'amount': {
      const made = { symbol: String(values.symbol), decimals: Number(values.decimals) };
      return [{ label, value: formatExactly(value as bigint, payloadType === 'CREATE_TOKEN' ? made : token) }];
    }
    case 'integers':
      return name === 'tokenIds' ? describeBatch(value as bigint[], values.amounts as bigint[]) : [];
    case 'bytes':
      return [{ label, value: bytesToHex(base64.decode(String(value))), style: 'block' }];
    case 'permissions':
      return describeGroups(value as AuthGroups);
    case 'arguments':
      return (value as { value: string }[]).map((argument, index) => ({
        label: `Argument ${index + 1}`,
        value: readArgument(argument) ?? `unreadable ${bytesToHex(base64.decode(argument.value))}`,
        style: 'block',
      }));
    default:
      // A line break could make one value look like further rows.
      return [{ label, value: String(value), style: /\n|.{80}/.test(String(value)) ? 'block' : undefined }];
  }
}

function describeBatch(tokenIds: bigint[], amounts: bigint[]): Row[] {
  return amounts.map((amount, index) => ({ label: `Item ${tokenIds[index]}`, value: formatUnits(amount, undefined) }));
}

function describeGroups(groups: AuthGroups): Row[] {
  return groups.map(([name, permissions]) => ({
    label: `Group ${JSON.stringify(name)} may`,
    value: PERMISSIONS.filter((permission) => permissions[permission]).join(', ') || 'do nothing',
  }));
}

function formatUnits(amount: bigint, unit: Unit): string {
  if (unit) return `${formatAmount(amount, unit.decimals)} ${clip(unit.symbol, 16)}`;
  return `${formatAmount(amount, 0)} base ${amount === 1n ? 'unit' : 'units'}`;
}

function formatExactly(amount: bigint, unit: Unit): string {
  return unit?.decimals
    ? `${formatUnits(amount, unit)} (${formatUnits(amount, undefined)})`
    : formatUnits(amount, unit);
}

function countBytes(text: string): string {
  const size = byteLength(text);
  return `${size.toLocaleString('en')} ${size === 1 ? 'byte' : 'bytes'}`;
}

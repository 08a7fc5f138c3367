// Reads requests as strictly as toncenter does.
import { Address, Cell, loadMessage } from '@ton/core';
import { rawOf } from './chain.ts';

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Whatever `read` throws is the caller's fault. */
export function orInvalid<Value>(field: string, read: () => Value, status = 422): Value {
  try {
    return read();
  } catch {
    throw new HttpError(status, `schema: error converting value for "${field}"`);
  }
}

export const readAddress = (text: string, field = 'address'): Address => orInvalid(field, () => Address.parse(text));
export const readCell = (text: string, field: string): Cell => orInvalid(field, () => Cell.fromBase64(text));

export function readExternal(boc: string, status = 500): Cell {
  try {
    const cell = Cell.fromBase64(boc);
    if (loadMessage(cell.beginParse()).info.type === 'external-in') return cell;
  } catch {
    // Refused below, like any other message that is not external.
  }
  throw new HttpError(status, 'INVALID_BAG_OF_CELLS: failed to unpack an inbound external message');
}

/** The raw form of each address given for a repeatable parameter. */
export function addressesIn(query: URLSearchParams, name: string, isRequired = false): string[] {
  const addresses = query.getAll(name).map((text) => rawOf(readAddress(text, name)));
  if (isRequired && addresses.length === 0) throw new HttpError(422, `${name} of account is required`);
  return addresses;
}

/** Hashes come as hex or as padded base64 of either alphabet; a `+` that was not escaped is refused. */
export function hashesIn(query: URLSearchParams, name: string): string[] {
  return query.getAll(name).map((text) => {
    if (/^(0x)?[\da-fA-F]{64}$/.test(text)) return Buffer.from(text.slice(-64), 'hex').toString('base64');
    if (/^[\w+/-]{43}=$/.test(text)) return Buffer.from(text, 'base64').toString('base64');
    throw new HttpError(422, `schema: error converting value for "${name}"`);
  });
}

function integerIn(query: URLSearchParams, name: string): bigint | undefined {
  const text = query.get(name);
  if (text !== null && !/^\d+$/.test(text)) throw new HttpError(422, `schema: error converting value for "${name}"`);
  return text === null ? undefined : BigInt(text);
}

/** An empty filter lets everything through. */
export const passes = (filter: string[], ...values: unknown[]): boolean =>
  filter.length === 0 || filter.some((wanted) => values.includes(wanted));

export function page<Item>(items: Item[], query: URLSearchParams, defaultLimit = 10): Item[] {
  const limit = Number(integerIn(query, 'limit') ?? defaultLimit);
  const offset = Number(integerIn(query, 'offset') ?? 0);
  if (limit > 1000) throw new HttpError(422, `limit is not allowed: ${limit} > 1000`);
  return items.slice(offset, offset + Math.max(1, limit));
}

/** Pages items that are given oldest first. Both ends of a range are inclusive, and the newest come first. */
export function pageByTime<Item>(
  items: Item[],
  query: URLSearchParams,
  timeOf: (item: Item) => [bigint, number],
): Item[] {
  const sort = query.get('sort') ?? 'desc';
  if (!/^(asc|desc)$/i.test(sort)) throw new HttpError(422, `wrong value for sort parameter: ${sort}`);
  const isWithin = (value: bigint | number, unit: string): boolean =>
    value >= (integerIn(query, `start_${unit}`) ?? value) && value <= (integerIn(query, `end_${unit}`) ?? value);
  const found = items.filter((item) => isWithin(timeOf(item)[0], 'lt') && isWithin(timeOf(item)[1], 'utime'));
  return page(sort.toLowerCase() === 'asc' ? found : found.reverse(), query);
}

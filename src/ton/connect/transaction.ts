import * as v from 'valibot';
import { InputError, WalletError } from '../../common/errors.ts';
import { parse } from '../../common/parse.ts';
import { parseAddress } from '../address.ts';
import { assertMessageCount, type WalletVersion } from '../contracts.ts';
import { type TransferItem, toInternalMessage, toTokenMessage } from '../messages.ts';
import { assertMeantFor, type ConnectedAccount, inField, networkField, optional } from './fields.ts';

/** No date in seconds is this late, and none in milliseconds this early. */
const MILLISECONDS_FROM = 1e10;

export interface TransactionRequest {
  items: TransferItem[];
  /** Unix seconds. Whether it has passed is for the chain's clock to say. */
  validUntil?: number;
}

/** Reads `sendTransaction`. Every field is either carried into the transfer or refused by name. */
export function parseTransaction(
  input: unknown,
  account: ConnectedAccount & { version: WalletVersion },
): TransactionRequest {
  const list = optional(v.pipe(v.array(v.unknown()), v.nonEmpty()));
  const schema = v.strictObject({
    valid_until: optional(v.pipe(v.number(), v.finite())),
    network: networkField(),
    from: optional(v.string()),
    messages: list,
    items: list,
  });
  const request = parse(schema, input, 'The transaction');
  assertMeantFor(account, request);
  const validUntil = request.valid_until === undefined ? undefined : toSeconds(request.valid_until);

  const entries = request.messages ?? request.items;
  if (!entries || (request.messages && request.items)) {
    throw new InputError('A transaction has either messages or items.', 'messages');
  }
  assertMessageCount(account.version, entries.length);
  const [field, read] = request.messages ? ['messages', readMessage] : ['items', readItem];
  const items = entries.map((entry, index) =>
    inField(`${field}.${index}`, () => {
      const item = read(entry, account.isTestnet);
      // Building the message proves its cells and amounts, while there is still no window to close.
      toInternalMessage(item.type === 'ton' ? item : toTokenMessage(item, account.address, account.address));
      return item;
    }),
  );
  return { items, validUntil };
}

function toSeconds(time: number): number {
  return Math.floor(time >= MILLISECONDS_FROM ? time / 1000 : time);
}

/** The protocol asks for a decimal string. A number is as good while it is exact. */
function whole(): v.GenericSchema<unknown, string> {
  const isWhole = (value: string | number): boolean =>
    /^\d{1,40}$/.test(String(value)) && (typeof value === 'string' || Number.isSafeInteger(value));
  return v.pipe(
    v.union([v.string(), v.number()]),
    v.check(isWhole, 'must be a whole number in a decimal string, and not negative'),
    v.transform((value) => BigInt(value).toString()),
  );
}

function readMessage(input: unknown, isTestnet: boolean): TransferItem {
  const schema = v.strictObject({
    address: v.string(),
    amount: whole(),
    payload: optional(v.string()),
    stateInit: optional(v.string()),
    extra_currency: optional(v.looseObject({})),
  });
  const { address, extra_currency = {}, ...message } = parse(schema, input, 'it');
  if (Object.keys(extra_currency).length > 0) {
    throw new WalletError('unsupported', 'extra_currency is not supported: Tessera sends no extra currencies.');
  }
  const { raw, isBounceable } = inField('address', () => parseAddress(address, isTestnet));
  if (isBounceable === undefined) {
    throw new InputError('address must be in the friendly form, whose flag says whether the message bounces.');
  }
  return { type: 'ton', to: raw, bounce: isBounceable, ...message };
}

function readItem(input: unknown, isTestnet: boolean): TransferItem {
  const { type } = parse(v.object({ type: v.picklist(['ton', 'jetton', 'nft']) }), input, 'it');
  const { type: _, ...fields } = input as Record<string, unknown>;
  if (type === 'ton') return readMessage(fields, isTestnet);

  const toRaw = (field: string, text: string): string => inField(field, () => parseAddress(text, isTestnet)).raw;
  const toRefund = (text?: string): string | undefined => text && toRaw('responseDestination', text);
  const options = {
    attachAmount: optional(whole()),
    queryId: optional(whole()),
    responseDestination: optional(v.string()),
    customPayload: optional(v.string()),
    forwardAmount: optional(whole()),
    forwardPayload: optional(v.string()),
  };
  if (type === 'nft') {
    const schema = v.strictObject({ nftAddress: v.string(), newOwner: v.string(), ...options });
    const { nftAddress, newOwner, responseDestination, ...rest } = parse(schema, fields, 'it');
    const ends = { address: toRaw('nftAddress', nftAddress), recipient: toRaw('newOwner', newOwner) };
    return { type, ...ends, refundTo: toRefund(responseDestination), ...rest };
  }
  const schema = v.strictObject({ master: v.string(), destination: v.string(), amount: whole(), ...options });
  const { master, destination, responseDestination, ...rest } = parse(schema, fields, 'it');
  const ends = { master: toRaw('master', master), recipient: toRaw('destination', destination) };
  return { type, ...ends, refundTo: toRefund(responseDestination), ...rest };
}

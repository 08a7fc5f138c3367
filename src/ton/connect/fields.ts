// What the requests of TON Connect have in common.
import * as v from 'valibot';
import { InputError, WalletError } from '../../common/errors.ts';
import { byteLength } from '../../common/text.ts';
import { parseAddress } from '../address.ts';

/** The account that a site is connected to. */
export interface ConnectedAccount {
  /** Raw. */
  address: string;
  isTestnet: boolean;
}

export function networkId(isTestnet: boolean): string {
  return isTestnet ? '-3' : '-239';
}

/** dApps write a field that they do not use as `null` or `""`, as often as they leave it out. */
export function optional<Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> {
  const emptyToAbsent = v.transform((value: unknown) => (value === null || value === '' ? undefined : value));
  return v.optional(v.pipe(v.unknown(), emptyToAbsent, v.optional(schema)));
}

/** Text that is shown and then signed as UTF-8, which cannot hold half of a surrogate pair. */
export function signedText(maxBytes: number): v.GenericSchema<string> {
  return v.pipe(
    v.string(),
    v.check((text) => byteLength(text) <= maxBytes, `is over the limit of ${maxBytes} bytes`),
    v.check((text) => text.isWellFormed(), 'is not valid Unicode'),
  );
}

export function networkField(): v.GenericSchema<unknown, string | undefined> {
  return optional(v.pipe(v.union([v.string(), v.number()]), v.transform(String)));
}

/** The address parser words its errors for a form, where the field is in sight. A dApp needs it named. */
export function inField<Value>(field: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof WalletError)) throw error;
    throw new WalletError(error.kind, `${field}: ${error.message}`, field);
  }
}

export function assertNetwork(network: string | undefined, isTestnet: boolean): void {
  if (network === undefined || network === networkId(isTestnet)) return;
  const wanted = network === networkId(!isTestnet) ? `TON ${isTestnet ? 'mainnet' : 'testnet'}` : 'another network';
  throw new InputError(`network: The site asks for ${wanted}, which the wallet is not on.`, 'network');
}

/** A request that names another network or sender than the connection's is refused, with no offer to switch. */
export function assertMeantFor(
  account: ConnectedAccount,
  { network, from }: { network?: string; from?: string },
): void {
  assertNetwork(network, account.isTestnet);
  if (from !== undefined && inField('from', () => parseAddress(from, account.isTestnet)).raw !== account.address) {
    throw new InputError('from is not the account that this site is connected to.', 'from');
  }
}

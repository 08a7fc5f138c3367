// Finds what a name means, and loads its feature on first use.
import { WalletError } from '../../../common/errors.ts';
import type { Courier } from './courier.ts';
import type { AnyFeature, Listing } from './feature.ts';
import type { RequestKind } from './kind.ts';

let listings: Listing[] = [];

export function useFeatures(all: Listing[]): void {
  listings = all;
}

export async function featureOf(name: string): Promise<AnyFeature | undefined> {
  const [prefix = ''] = name.split(/[._]/, 1);
  return (await listings.find(({ prefixes }) => prefixes.includes(prefix))?.load())?.feature;
}

/** A name from outside must not find what every object inherits. */
export function findOwn<Value>(table: Record<string, Value> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export async function kindOf({ kind }: { kind: string }): Promise<RequestKind<never, unknown>> {
  const found = (await featureOf(kind))?.kinds?.find(({ name }) => name === kind);
  if (!found) throw new WalletError('unsupported', 'Tessera does not know this kind of request.');
  return found;
}

export async function courierOf(chain: string): Promise<Courier<never, unknown>> {
  const found = findOwn((await featureOf(chain))?.couriers, chain);
  if (!found) throw new WalletError('unsupported', 'Tessera does not know the chain of this transaction.');
  return found;
}

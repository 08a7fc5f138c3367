// Names. No DNS contract runs here: items exist in the index only, and a resolver's getter is answered by hand (TEP-81).
import { createHash } from 'node:crypto';
import { Address, beginCell, type TupleItem } from '@ton/core';
import { type GetterResult, rawOf } from './chain.ts';
import type { Network } from './network.ts';

const TAGS = { wallet: 0x9fd3, nextResolver: 0xba93 };

const madeUp = (text: string): string => rawOf(new Address(0, createHash('sha256').update(text).digest()));
const toRaw = (address: string): string => rawOf(Address.parse(address));
const resolverOf = (name: string): string => madeUp(`resolver of ${name}`);

/** A `null` wallet is a name that points nowhere. A subdomain gives each name above it a resolver. */
export function registerName({ names }: Network, name: string, wallet: string | null, owner: string): void {
  const record = (of: string) =>
    names.get(of) ?? { item: madeUp(of), owner: toRaw(owner), wallet: null, resolver: null };
  names.set(name, { ...record(name), owner: toRaw(owner), wallet: wallet && toRaw(wallet) });
  for (let child = name; !isRootItem(child); ) {
    child = child.slice(child.indexOf('.') + 1);
    names.set(child, { ...record(child), resolver: resolverOf(child) });
  }
}

/** The index has only the items of the .ton and .t.me collections. */
export const isRootItem = (name: string): boolean => /^[^.]+\.(ton|t\.me)$/.test(name);

/** Each resolver takes one label, and names the wallet or the next resolver. */
export function answerResolver({ names }: Network, address: string, [path]: TupleItem[]): GetterResult | undefined {
  const [parent] = [...names].find(([, { resolver }]) => resolver === address) ?? [];
  if (!parent || path?.type !== 'slice') return undefined;
  const [label, ...rest] = path.cell.beginParse().loadStringTail().split('\0').filter(Boolean);
  const record = names.get(`${label}.${parent}`);
  const [tag, target] = rest.length > 0 ? [TAGS.nextResolver, record?.resolver] : [TAGS.wallet, record?.wallet];
  const value = target && beginCell().storeUint(tag, 16).storeAddress(Address.parse(target)).storeUint(0, 8).endCell();
  const taken = BigInt(8 * (label.length + 1));
  return {
    exitCode: 0,
    gasUsed: 0,
    stack: [{ type: 'int', value: taken }, value ? { type: 'cell', cell: value } : { type: 'null' }],
  };
}

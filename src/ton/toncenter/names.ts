// .ton and .t.me names (TEP-81).
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { beginCell } from '@ton/core';
import { Buffer } from 'buffer';
import * as v from 'valibot';
import { InputError } from '../../common/errors.ts';
import { DNS_RECORDS, loadRecordAddress } from '../dns.ts';
import type { Toncenter } from './client.ts';
import { RawAddress } from './fields.ts';
import { callGetter } from './getters.ts';

/** A name goes to a resolver as one cell. */
const MAX_BYTES = 127;

const Records = v.object({
  records: v.array(
    v.object({ domain: v.string(), dns_wallet: v.nullish(RawAddress), dns_next_resolver: v.nullish(RawAddress) }),
  ),
});

/** The wallet that a name points to, which need not be the name's owner. */
export async function resolveName(node: Toncenter, name: string, field = 'to'): Promise<string> {
  // The index holds only the items of the two root collections. What lies under one is up to its own resolver.
  const labels = name.split('.');
  const domain = labels.splice(name.endsWith('.t.me') ? -3 : -2).join('.');
  const { records } = await node.get('v3/dns/records', { domain }, Records);
  const record = records.find((candidate) => candidate.domain === domain);
  if (!record) throw new InputError(`${domain} is not registered on this network.`, field);
  if (labels.length === 0) {
    if (record.dns_wallet) return record.dns_wallet;
    throw new InputError(`${domain} is registered, but points to no wallet.`, field);
  }
  if (!record.dns_next_resolver) throw new InputError(`${domain} is registered, but has no subdomains.`, field);
  const path = utf8ToBytes(`${labels.toReversed().join('\0')}\0`);
  const wallet = path.length <= MAX_BYTES && (await followResolvers(node, record.dns_next_resolver, path));
  if (!wallet) throw new InputError(`${domain} is registered, but ${name} points to no wallet.`, field);
  return wallet;
}

/** Each resolver takes some of the path and names the next, so this ends. */
async function followResolvers(node: Toncenter, address: string, path: Uint8Array): Promise<string | undefined> {
  const input = [beginCell().storeBuffer(Buffer.from(path)).endCell(), DNS_RECORDS.wallet.category];
  const step = await callGetter(node, { address, method: 'dnsresolve', input }, (stack) => {
    const taken = Number(stack.number(0)) / 8;
    const record = taken === path.length ? DNS_RECORDS.wallet : DNS_RECORDS.resolver;
    return { taken, target: loadRecordAddress(stack.slice(1), record) };
  });
  if (!step || !Number.isInteger(step.taken) || step.taken < 1 || step.taken > path.length) return undefined;
  // A resolver may leave the zero that ends its label to the next, but never a part of a label.
  if (path[step.taken - 1] !== 0 && path[step.taken] !== 0) return undefined;
  return step.taken === path.length ? step.target : followResolvers(node, step.target, path.subarray(step.taken));
}

// Whom a typed address or name means.
import { tidyInput } from '../../common/text.ts';
import { MINUTE } from '../../common/time.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import { parseAddress, parseName } from '../../ton/address.ts';
import type { Manner } from '../../ton/toncenter/client.ts';
import { resolveName } from '../../ton/toncenter/names.ts';
import { nodeOf } from '../core/networks/ton-node.ts';
import type { TypedRecipient } from './frozen.ts';
import { recentValues } from './recent.ts';

/** A form looks a name up as it is typed, and again when it is sent. */
const resolved = recentValues<string>(2 * MINUTE);

export async function resolveRecipient(
  network: TonNetwork,
  typed: string,
  field = 'to',
  manner: Manner = { isUrgent: true },
): Promise<TypedRecipient> {
  const name = parseName(typed, field);
  if (!name) return { ...parseAddress(typed, network.isTestnet, field), text: tidyInput(typed).replace(/\s/g, '') };
  const key = `${network.urls[0]} ${name}`;
  const known = resolved.get(key);
  const raw = known ?? (await resolveName(nodeOf(network).with(manner), name, field));
  if (!known) resolved.set(key, raw);
  return { raw, text: name };
}

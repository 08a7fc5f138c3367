// What makes two TON payments the same.
import { bodyOf } from '../../../ton/messages.ts';
import { idOf } from '../../../ton/movements.ts';
import type { Part } from '../../../ton/parts.ts';
import { fingerprint } from '../../core/activity/repeats.ts';
import type { FrozenTransfer } from '../frozen.ts';

/**
 * Recipient, asset, amount and comment. The form of an address, a query id and the coins that go along with a token
 * differ between a site and the form, and change nothing for whoever is paid.
 */
export function fingerprintOf({ isTestnet, sender }: FrozenTransfer, part: Part): string {
  const { recipient, payload, intent, message } = part;
  // Any two endpoints of mainnet serve one chain. Two test networks need not.
  const network = isTestnet ? sender.networkId : 'mainnet';
  const [paid] = part.payments;
  if (!paid) return fingerprint('ton', network, recipient, bodyOf(message)?.hash().toString('hex'));
  const words = payload.type === 'unknown' ? [payload.hash] : payload.type === 'comment' ? payload.text : '';
  const wanted = intent?.returns?.map(({ asset }) => (asset.type === 'unknown' ? asset.id : idOf(asset)));
  return fingerprint('ton', network, recipient, idOf(paid.asset), BigInt(paid.amount), words, intent?.verb, wanted);
}

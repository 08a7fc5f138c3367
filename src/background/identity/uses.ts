// Which site was given which DID, and when. It outlasts a connection, so it is encrypted.

import { privateList } from '../../keyring/records.ts';
import type { DidUse, Identity } from '../../messages/identity.ts';
import { isPrivate, type Place } from '../../messages/sites.ts';
import type { Wallet } from '../../messages/wallet.ts';

const MAX_USES = 1000;

/** Latest first. */
const uses = privateList<DidUse>('didUses', MAX_USES, (one, other) => isUseOf(one, other.origin, other.identity));

/** Latest first, and only of identities that the wallet still holds. */
export async function listUses(wallet: Wallet): Promise<DidUse[]> {
  return (await uses.read()).filter((use) => isHeldBy(wallet, use));
}

export async function recordUse(site: Place, identity: Identity): Promise<void> {
  if (isPrivate(site)) return;
  const { origin } = site;
  const now = Date.now();
  const earlier = (await uses.read()).find((use) => isUseOf(use, origin, identity));
  await uses.add({ origin, identity, firstUsedAt: earlier?.firstUsedAt ?? now, lastUsedAt: now });
}

export function forgetUse(origin: string, identity: Identity): Promise<void> {
  return uses.update((all) => all.filter((use) => !isUseOf(use, origin, identity)));
}

function isUseOf(use: DidUse, origin: string, { walletId, did }: Identity): boolean {
  return use.origin === origin && use.identity.walletId === walletId && use.identity.did === did;
}

function isHeldBy({ id, accounts }: Wallet, { identity: { walletId, accountId } }: DidUse): boolean {
  return walletId === id && (!accountId || accounts.some((account) => account.id === accountId));
}

import { assertHeld } from '../../keyring/identity.ts';
import type { DidGrant, Identity, PublicDid } from '../../messages/identity.ts';
import type { Place } from '../../messages/sites.ts';
import { saveGrant } from '../core/sites/grants.ts';
import { recordUse } from './uses.ts';

export async function connectSite(site: Place, identity: Identity): Promise<PublicDid> {
  const { walletId, accountId, appDid, did, address, publicKey, type } = identity;
  const connection = { did, address, publicKey, type };
  await assertHeld(identity);
  await recordUse(site, identity);
  await saveGrant(site, 'did', { walletId, accountId, appDid, address, connection });
  return connection;
}

export function identityOf({ walletId, accountId, appDid, connection }: DidGrant): Identity {
  return { walletId, accountId, appDid, ...connection };
}

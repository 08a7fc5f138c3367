// What each origin may see and ask. The key is the exact origin: scheme, host and port.
import { WalletError } from '../../../common/errors.ts';
import { announceChange } from '../../../messages/changes.ts';
import type { GrantBase, GrantName, Grants, Site } from '../../../messages/sites.ts';
import { cancelRequests } from '../queue.ts';
import { database } from '../storage/database.ts';
import { tellTabs } from './tabs.ts';

const ALL_GRANTS: GrantName[] = ['did', 'uledger', 'ton'];

export async function listSites(): Promise<Site[]> {
  return (await database()).getAll('sites');
}

export async function readSite(origin: string): Promise<Site | undefined> {
  return (await database()).get('sites', origin);
}

export async function findGrant<Name extends GrantName>(origin: string, name: Name): Promise<Grants[Name] | undefined> {
  return (await readSite(origin))?.grants[name];
}

export async function requireGrant<Name extends GrantName>(origin: string, name: Name): Promise<Grants[Name]> {
  const grant = await findGrant(origin, name);
  if (!grant) throw new WalletError('notConnected', 'This site is not connected. Connect first.');
  return grant;
}

export function saveGrant<Name extends GrantName>(origin: string, name: Name, grant: Grants[Name]): Promise<void> {
  return editSite(origin, (site) => {
    site.grants[name] = grant;
  });
}

/** Takes grants away, refuses the requests that rest on them and, unless told not to, tells the site's open tabs. */
export async function revokeGrants(origin: string, names: GrantName[], { isSilent = false } = {}): Promise<void> {
  const held = (await readSite(origin))?.grants ?? {};
  const revoked = names.filter((name) => held[name]);
  if (revoked.length === 0) return;
  await editSite(origin, ({ grants }) => {
    for (const name of revoked) delete grants[name];
  });
  const lost = revoked.map((name) => JSON.stringify(held[name]));
  await cancelRequests(
    ({ caller, grant = '' }) => caller?.origin === origin && lost.includes(grant),
    'This site has been disconnected.',
    'notConnected',
  );
  if (!isSilent) await tellTabs({ origin, revoked });
}

/** For a wallet or an account that is gone. */
export async function revokeGrantsWhere(matches: (grant: GrantBase) => boolean): Promise<void> {
  for (const { origin, grants } of await listSites()) {
    const names = ALL_GRANTS.filter((name) => grants[name] && matches(grants[name]));
    await revokeGrants(origin, names);
  }
}

/** Forgets a site and whatever it is waiting for. A blocked one is rejected from then on, with no window. */
export async function dismissSite(origin: string, isBlocked: boolean): Promise<void> {
  await editSite(origin, (site) => {
    site.isBlocked = isBlocked;
  });
  await revokeGrants(origin, ALL_GRANTS);
  await cancelRequests(({ caller }) => caller?.origin === origin, 'The user rejected the request.');
}

async function editSite(origin: string, edit: (site: Site) => void): Promise<void> {
  const { store, done } = (await database()).transaction('sites', 'readwrite');
  const site = (await store.get(origin)) ?? { origin, connectedAt: Date.now(), grants: {} };
  edit(site);
  const isWorthKeeping = site.isBlocked || Object.keys(site.grants).length > 0;
  await Promise.all([isWorthKeeping ? store.put(site) : store.delete(origin), done]);
  announceChange();
}

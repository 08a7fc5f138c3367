// What each site may see and ask. A site is an exact origin (scheme, host and port) in one kind of window.
import { WalletError } from '../../../common/errors.ts';
import { type GrantBase, type GrantName, type Grants, isSamePlace, type Place } from '../../../messages/sites.ts';
import { cancelRequests } from '../queue.ts';
import { editSite, listSites, readSite } from './store.ts';
import { tellTabs } from './tabs.ts';

const ALL_GRANTS: GrantName[] = ['did', 'uledger', 'ton'];

export async function findGrant<Name extends GrantName>(place: Place, name: Name): Promise<Grants[Name] | undefined> {
  return (await readSite(place))?.grants[name];
}

export async function requireGrant<Name extends GrantName>(place: Place, name: Name): Promise<Grants[Name]> {
  const grant = await findGrant(place, name);
  if (!grant) throw new WalletError('notConnected', 'This site is not connected. Connect first.');
  return grant;
}

/** A block made in an ordinary window holds in every other. */
export async function isBlocked(place: Place): Promise<boolean> {
  const places = place.space ? [place, { origin: place.origin }] : [place];
  return (await Promise.all(places.map(readSite))).some((site) => site?.isBlocked);
}

export function saveGrant<Name extends GrantName>(place: Place, name: Name, grant: Grants[Name]): Promise<void> {
  return editSite(place, (site) => {
    site.grants[name] = grant;
  });
}

/** Takes grants away, refuses the requests that rest on them, and tells the site's open tabs. */
export async function revokeGrants(place: Place, names: GrantName[]): Promise<void> {
  const held = (await readSite(place))?.grants ?? {};
  const revoked = names.filter((name) => held[name]);
  if (revoked.length === 0) return;
  await editSite(place, ({ grants }) => {
    for (const name of revoked) delete grants[name];
  });
  const lost = revoked.map((name) => JSON.stringify(held[name]));
  await cancelRequests(
    ({ caller, grant = '' }) => isSamePlace(caller, place) && lost.includes(grant),
    'This site has been disconnected.',
    'notConnected',
  );
  await tellTabs(place, revoked);
}

/** For a wallet, an account or an identity that is gone, in every kind of window. */
export async function revokeGrantsWhere(matches: (grant: GrantBase, origin: string) => boolean): Promise<void> {
  for (const site of await listSites()) {
    const names = ALL_GRANTS.filter((name) => site.grants[name] && matches(site.grants[name], site.origin));
    if (names.length > 0) await revokeGrants(site, names);
  }
}

/** Forgets a site and whatever it is waiting for. A blocked one is rejected from then on, with no window. */
export async function dismissSite(place: Place, shouldBlock: boolean): Promise<void> {
  await editSite(place, (site) => {
    site.isBlocked = shouldBlock;
  });
  await revokeGrants(place, ALL_GRANTS);
  await cancelRequests(({ caller }) => isSamePlace(caller, place), 'The user rejected the request.');
}

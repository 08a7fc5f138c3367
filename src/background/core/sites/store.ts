// Where what is known of a site is kept: on disk, or for a private window only until the last such window closes.
import browser from 'webextension-polyfill';
import { announceChange } from '../../../messages/changes.ts';
import { isPrivate, isSamePlace, type Place, placeOf, type Site } from '../../../messages/sites.ts';
import { database } from '../storage/database.ts';
import { sessionValue } from '../storage/session.ts';

const privateSites = sessionValue<Site[]>('privateSites', []);

/** The store's key is the field `origin`, so a container's site is stored with the container's name after it. */
const keyOf = ({ origin, space }: Place): string => (space ? `${origin} ${space}` : origin);

const fromStored = (site: Site): Site => ({ ...site, origin: site.origin.replace(/ .*/, '') });

export async function listSites(): Promise<Site[]> {
  return [...(await privateSites.read()), ...(await (await database()).getAll('sites')).map(fromStored)];
}

export async function readSite(place: Place): Promise<Site | undefined> {
  if (isPrivate(place)) return (await privateSites.read()).find((site) => isSamePlace(site, place));
  const stored = await (await database()).get('sites', keyOf(place));
  return stored && fromStored(stored);
}

export async function editSite(place: Place, edit: (site: Site) => void): Promise<void> {
  /** Nothing, if there is nothing left to keep. */
  function edited(known: Site | undefined): Site | undefined {
    const site = structuredClone(known) ?? { ...placeOf(place), connectedAt: Date.now(), grants: {} };
    edit(site);
    return site.isBlocked || Object.keys(site.grants).length > 0 ? site : undefined;
  }

  if (isPrivate(place)) {
    await privateSites.update((sites) => {
      const known = sites.find((site) => isSamePlace(site, place));
      return sites.filter((site) => site !== known).concat(edited(known) ?? []);
    });
  } else {
    const { store, done } = (await database()).transaction('sites', 'readwrite');
    const origin = keyOf(place);
    const site = edited(await store.get(origin));
    await Promise.all([site ? store.put({ ...site, origin }) : store.delete(origin), done]);
  }
  announceChange();
}

export async function forgetPrivateSites(): Promise<void> {
  await privateSites.update(() => []);
  announceChange();
}

/** For when a window has closed. */
export async function endPrivateSessionIfOver(closedId: number): Promise<void> {
  if ((await privateSites.read()).length === 0) return;
  const windows = await browser.windows.getAll();
  if (!windows.some(({ id, incognito }) => incognito && id !== closedId)) await forgetPrivateSites();
}

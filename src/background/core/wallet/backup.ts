// A backup file holds the vault, and with it what is stored outside: settings and sites.
import { missingFrom } from '../../../common/missing.ts';
import { createBackup } from '../../../keyring/backup.ts';
import { restoreBackup } from '../../../keyring/restore.ts';
import { announceChange } from '../../../messages/changes.ts';
import type { Network } from '../../../messages/networks.ts';
import type { GrantBase, Site } from '../../../messages/sites.ts';
import type { Restored } from '../../../messages/wallet.ts';
import { BUILT_IN } from '../networks/built-in.ts';
import { database } from '../storage/database.ts';

interface Extras {
  settings: Record<string, unknown>;
  sites: Site[];
}

type Entry = Record<string, unknown>;

/** What makes two entries of a stored list the same one. Any other list compares them whole. */
const KEYS: Record<string, (entry: Entry) => unknown> = {
  networks: ({ id }) => id,
  uledgerKnown: ({ walletId, networkId, blockchainId, kind, id }) => [walletId, networkId, blockchainId, kind, id],
};

/** The keys are saved even if the database does not answer. */
export async function exportBackup(password: string): Promise<string> {
  return createBackup(password, await readExtras().catch(() => undefined));
}

async function readExtras(): Promise<Extras> {
  const opened = await database();
  // A container's id means another container in another profile.
  const extras: Extras = { settings: {}, sites: (await opened.getAll('sites')).filter(({ space }) => !space) };
  for await (const { key, value } of opened.transaction('settings').store) extras.settings[key] = value;
  return extras;
}

export async function importBackup(text: string, password: string): Promise<Restored> {
  const { extras, added, addedIds } = await restoreBackup(text, password);
  if (!extras) return { added, leftOut: 'notInFile' };
  try {
    const count = await storeExtras(extras as Extras, added && new Set(addedIds));
    announceChange();
    return { added: added && { ...added, entries: added.entries + count } };
  } catch {
    // The keys are stored by now, so this is no failure.
    return { added, leftOut: 'notStored' };
  }
}

/** With `addedIds` the file is adding to a wallet that is in use. Gives the number of entries that were stored. */
async function storeExtras({ settings, sites }: Extras, addedIds?: Set<string>): Promise<number> {
  const transaction = (await database()).transaction(['settings', 'sites'], 'readwrite');
  const [settingStore, siteStore] = [transaction.objectStore('settings'), transaction.objectStore('sites')];
  let count = 0;

  async function storeSetting(name: string, offered: unknown): Promise<unknown> {
    if (!addedIds) return settingStore.put(offered, name);
    if (!Array.isArray(offered)) return;
    const held = ((await settingStore.get(name)) ?? []) as Entry[];
    // A file must not move a network that is in use to another node.
    const taken = name === 'networks' ? [...held, ...(BUILT_IN as (Network & Entry)[])] : held;
    const missing = missingFrom(taken, offered, KEYS[name] ?? ((entry) => entry));
    count += missing.length;
    return settingStore.put([...held, ...missing], name);
  }

  async function storeSite(offered: Site): Promise<unknown> {
    const site = addedIds ? withGrantsOf(addedIds, offered, await siteStore.get(offered.origin)) : offered;
    if (!site) return;
    count += 1;
    return siteStore.put(site);
  }

  await Promise.all([
    ...Object.entries(settings).map(([name, value]) => storeSetting(name, value)),
    ...sites.map(storeSite),
    transaction.done,
  ]);
  return count;
}

/** Nothing, if there is nothing to add. A site that the user has disconnected from a wallet that is here stays so. */
function withGrantsOf(addedIds: Set<string>, offered: Site, held: Site | undefined): Site | undefined {
  if (offered.isBlocked || held?.isBlocked) return held ? undefined : { ...offered, grants: {} };
  const isNews = ([name, { walletId, accountId = walletId }]: [string, GrantBase]): boolean =>
    addedIds.has(accountId) && !(held && name in held.grants);
  const grants = Object.entries(offered.grants).filter(isNews);
  return grants.length > 0
    ? { ...offered, ...held, grants: { ...held?.grants, ...Object.fromEntries(grants) } }
    : undefined;
}

// A backup file holds the vault, and with it what is stored outside: settings and sites.
import { assertFileSize } from '../../../common/files.ts';
import { createBackup, restoreBackup } from '../../../keyring/backup.ts';
import { MAX_BACKUP_BYTES } from '../../../messages/limits.ts';
import type { Site } from '../../../messages/sites.ts';
import { listSites } from '../sites/grants.ts';
import { database } from '../storage/database.ts';

interface Extras {
  settings: Record<string, unknown>;
  sites: Site[];
}

export async function exportBackup(password: string): Promise<string> {
  const extras: Extras = { settings: {}, sites: await listSites() };
  for await (const { key, value } of (await database()).transaction('settings').store) extras.settings[key] = value;
  return createBackup(password, extras);
}

export async function importBackup(text: string, password: string): Promise<void> {
  assertFileSize(text.length, MAX_BACKUP_BYTES);
  const { settings, sites } = await restoreBackup<Extras>(text, password);
  const transaction = (await database()).transaction(['settings', 'sites'], 'readwrite');
  await Promise.all([
    ...Object.entries(settings).map(([name, value]) => transaction.objectStore('settings').put(value, name)),
    ...sites.map((site) => transaction.objectStore('sites').put(site)),
    transaction.done,
  ]);
}

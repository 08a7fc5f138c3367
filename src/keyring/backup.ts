import { InputError } from '../common/errors.ts';
import { parseJson } from '../common/parse.ts';
import type { Contents } from './vault/contents.ts';
import { createMasterKey, readSealed, seal, unseal } from './vault/format.ts';
import { createVault, readContentsWithPassword, requireMasterKey } from './vault/password.ts';

interface Backup<Extras> {
  vault: Contents;
  /** What is stored outside the vault: sites and networks. */
  extras: Extras;
}

/** The text of a backup file, encrypted under the wallet's password with a key of its own. */
export async function createBackup(password: string, extras: unknown): Promise<string> {
  const backup: Backup<unknown> = { vault: await readContentsWithPassword(password), extras };
  const { key, wrapping } = await createMasterKey(password);
  return `${JSON.stringify(await seal(backup, key, wrapping, 1), null, 2)}\n`;
}

/** Makes the vault from a backup, with the backup's password, and returns the extras. */
export async function restoreBackup<Extras>(text: string, password: string): Promise<Extras> {
  const sealed = await readSealed(parseJson(text, 'The file'));
  if (sealed === 'newer') throw new InputError('This backup is from a newer Tessera. Update the extension first.');
  const damaged = new InputError('The file is not a Tessera backup, or it is damaged.');
  if (sealed === 'damaged') throw damaged;
  const backup = (await unseal(sealed, await requireMasterKey([sealed], password))) as Backup<Extras> | undefined;
  if (!backup?.vault) throw damaged;
  await createVault(backup.vault, password);
  return backup.extras;
}

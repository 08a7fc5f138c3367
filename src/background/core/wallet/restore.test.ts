// What a backup file cannot do to a wallet that is in use.
import { expect, test, vi } from 'vitest';
import { PASSWORD } from '../../../../e2e/support/calls.ts';
import { call, openPage } from '../../../../e2e/support/site-worker.ts';
import { createBackup } from '../../../keyring/backup.ts';
import { MAX_BACKUP_CHARACTERS } from '../../../messages/backup-size.ts';

// The real limit would take seconds to reach, so each character counts as a hundred.
vi.mock('../../../messages/backup-size.ts', async (load) => {
  const real = await load();
  const assertBackupSize = (text) => real.assertBackupSize({ length: text.length * 100 });
  return { ...real, assertBackupSize };
});

const password = PASSWORD;
const save = () => call('wallet.exportBackup', { password });
const restore = (text) => call('wallet.restoreBackup', { text, password });

test('it does not connect a site that has been blocked since', async () => {
  const { walletId } = await call('wallet.create');
  const page = openPage();
  await page.get('did_connect');
  const text = await save();
  await call('wallet.remove', { walletId, password });
  await call('sites.block', { origin: page.origin });
  await restore(text);
  expect((await call('sites.list')).map(({ isBlocked, grants }) => [isBlocked, grants])).toEqual([[true, {}]]);
});

test('it is not written if it is too large to be read back', async () => {
  await expect(createBackup(password, 'a'.repeat(MAX_BACKUP_CHARACTERS / 100))).rejects.toThrow(
    'A backup holds at most',
  );
});

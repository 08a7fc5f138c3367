import { WalletError } from '../common/errors.ts';

/** A message to the worker holds 64 MiB. A wallet that is full in every way makes a backup of under two thirds of this. */
export const MAX_BACKUP_CHARACTERS = 60 * 1024 * 1024;

/** Saving and restoring share it, so that no file is written that cannot be read back. */
export function assertBackupSize({ length }: string): void {
  if (length <= MAX_BACKUP_CHARACTERS) return;
  throw new WalletError('limit', `A backup holds at most ${MAX_BACKUP_CHARACTERS / 2 ** 20} MiB, and this is larger.`);
}

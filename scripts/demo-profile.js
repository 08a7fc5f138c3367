// The browser profile of `npm start`. It is claimed before any package is installed, so this uses Node alone.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Gives the profile's folder, which is this process's until it ends. */
export async function claimProfile({ isThrowaway }) {
  // A signal would otherwise end the process without its clearing up.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(name, () => process.exit(128 + constants.signals[name]));
  if (isThrowaway) {
    const throwaway = mkdtempSync(join(tmpdir(), 'tessera-'));
    process.on('exit', () => rmSync(throwaway, { recursive: true, force: true, maxRetries: 10 }));
    return throwaway;
  }
  const kept = resolve('.cache/profile');
  await lock(kept);
  mkdirSync(kept, { recursive: true });
  return kept;
}

/** The lock is a socket, since one stops answering however its process ends, and a file would go stale. */
async function lock(folder) {
  const name = `tessera-${createHash('sha256').update(folder).digest('hex').slice(0, 16)}.lock`;
  const path = join(process.platform === 'win32' ? '\\\\.\\pipe' : tmpdir(), name);
  const release = () => process.platform !== 'win32' && rmSync(path, { force: true });
  if (await once(connect(path).unref(), 'connect').catch(() => false)) {
    throw new Error('Tessera is already running from this folder. Stop it, or give --phrase for a throwaway one.');
  }
  release();
  const holder = createServer((socket) => socket.destroy());
  await once(holder.listen(path).unref(), 'listening');
  process.on('exit', release);
}

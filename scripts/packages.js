// Runs before any package is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (lockfile) => (existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {});

/** Installs what the lockfile lists, unless it is all there. No package's install script is run. */
export function ensurePackages() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const isMissing = ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version;
  if (!Object.entries(packagesIn('package-lock.json')).some(isMissing)) return;
  console.log('Installing the packages');
  // An outer npm passes its own flags on, and `npm pack --dry-run` needs the packages as much as any command.
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --no-dry-run', { shell: true, stdio: 'inherit' });
  if (status !== 0) throw new Error('The packages could not be installed. Mend what npm reports above, and try again.');
}

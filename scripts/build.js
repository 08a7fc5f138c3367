// Builds dist/chrome and dist/firefox, and a store zip of each.
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';

export async function buildAll() {
  const { version } = JSON.parse(readFileSync('manifest.json', 'utf8'));
  // The bundles must not depend on the shell that they were built from.
  process.env.NODE_ENV = 'production';
  rmSync('dist', { recursive: true, force: true });
  for (const browser of ['chrome', 'firefox']) {
    await build({ mode: browser, logLevel: 'error' });
    copyFileSync('LICENSE', `dist/${browser}/LICENSE`);
    writeFileSync(`dist/tessera-${version}-${browser}.zip`, zip(`dist/${browser}`));
  }
}

/** A fixed order and date, so that one source always gives the same bytes. A zip's dates are in local time. */
function zip(folder) {
  const names = readdirSync(folder, { recursive: true }).map((name) => name.replaceAll('\\', '/'));
  const files = names.filter((name) => statSync(join(folder, name)).isFile()).sort();
  const entries = files.map((name) => [name, readFileSync(join(folder, name))]);
  return zipSync(Object.fromEntries(entries), { level: 9, mtime: new Date(2000, 0, 1) });
}

// Builds dist/chrome and dist/firefox, and a store zip of each. A browser may be running from one of those folders,
// so each is built aside and then swapped in, and only if its source has changed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';

/** All that a build depends on. */
export const SOURCES = [
  'src',
  'public',
  'scripts',
  'LICENSE',
  'manifest.json',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'vite.config.ts',
];

export function buildAll() {
  for (const browser of ['chrome', 'firefox']) {
    buildFolder(browser);
    buildZip(browser);
  }
}

/** Gives false if it was up to date. */
export function buildFolder(browser) {
  const folder = `dist/${browser}`;
  const stampFile = `.cache/${browser}.stamp`;
  const source = digestAt(SOURCES);
  // The stamp covers the output too, so that a folder which was edited or deleted is built again.
  const readStamp = () => `${source} ${digestAt([folder])}`;
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === readStamp()) return false;

  console.log(`Building ${folder}`);
  replace(folder, (outDir) => {
    bundle(browser, outDir);
    copyFileSync('LICENSE', join(outDir, 'LICENSE'));
  });
  // They hold the build that has just gone.
  for (const name of readdirSync('dist')) if (name.endsWith(`-${browser}.zip`)) rmSync(join('dist', name));
  mkdirSync('.cache', { recursive: true });
  writeFileSync(stampFile, readStamp());
  return true;
}

/** In a process of its own, since the plug-ins print notes that no setting turns off. They are shown if it fails. */
function bundle(browser, outDir) {
  const args = ['node_modules/vite/bin/vite.js', 'build', '--mode', browser, '--outDir', outDir, '--logLevel', 'error'];
  // The bundles must not depend on the shell that they were built from.
  const env = { ...process.env, NODE_ENV: 'production' };
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${stderr.trim()}\nThe build failed, and dist/${browser} is as it was.`);
}

/** A fixed order and date, so that one source always gives the same bytes. A zip's dates are in local time. */
function buildZip(browser) {
  const folder = `dist/${browser}`;
  const { version } = JSON.parse(readFileSync('manifest.json', 'utf8'));
  const file = `dist/tessera-${version}-${browser}.zip`;
  const entries = filesAt(folder).map((path) => [path.slice(folder.length + 1), readFileSync(path)]);
  const bytes = zipSync(Object.fromEntries(entries), { level: 9, mtime: new Date(2000, 0, 1) });
  if (existsSync(file) && readFileSync(file).equals(bytes)) return console.log(`${folder} and ${file} are up to date`);
  console.log(`Packing ${file}`);
  replace(file, (path) => writeFileSync(path, bytes));
}

/** Has `make` write a file or a folder aside, and puts it in the place of `target` only once it is whole. */
function replace(target, make) {
  mkdirSync('dist', { recursive: true });
  const aside = mkdtempSync('dist/.new-');
  try {
    make(join(aside, 'new'));
    if (existsSync(target)) renameSync(target, join(aside, 'old'));
    renameSync(join(aside, 'new'), target);
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

/** The file at that path, or the files under it, in order. */
function filesAt(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .flatMap((name) => filesAt(`${path}/${name}`))
    .sort();
}

/** Of the files at and under those paths. Tests are no part of a build. */
export function digestAt(paths) {
  const files = paths.flatMap(filesAt).filter((file) => !/\.test\.\w+$/.test(file));
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file} ${statSync(file).size}\n`).update(readFileSync(file));
  return hash.digest('hex');
}

// What each command needs, with the quickest checks first. No package can be imported before `ensurePackages`.
import { resolve } from 'node:path';
import { readDemoOptions } from './demo-options.js';
import { claimProfile } from './demo-profile.js';
import { ensurePackages } from './packages.js';

/** Node 20 cannot run TypeScript itself. */
async function importTypeScript(file) {
  const { runnerImport } = await import('vite');
  return (await runnerImport(resolve(file), { logLevel: 'error' })).module;
}

/** The word lists load on first use, which needs a runner that is still open. `runnerImport` closes its own at once. */
async function assertPhrase(phrase) {
  const { createServer } = await import('vite');
  const server = { middlewareMode: true, ws: false, watch: null };
  const vite = await createServer({
    configFile: false,
    logLevel: 'error',
    optimizeDeps: { noDiscovery: true },
    server,
  });
  try {
    await (await vite.ssrLoadModule(resolve('src/keyring/phrase.ts'))).readWords(phrase);
  } finally {
    await vite.close();
  }
}

async function ensureBrowsers(...names) {
  const { ensureBrowser } = await import('./browsers.js');
  for (const name of names) await ensureBrowser(name);
}

async function startDemo(args, isWatched) {
  const options = await readDemoOptions(args);
  const profile = await claimProfile({ isThrowaway: options.phrase !== undefined });
  ensurePackages();
  if (options.phrase !== undefined) await assertPhrase(options.phrase);
  await ensureBrowsers('chromium');
  (await import('./build.js')).buildFolder('chrome');
  console.log('Starting the local networks and the browser');
  const builds = isWatched ? (await import('./watch.js')).watchBuild() : [];
  await (await importTypeScript('e2e/demo.ts')).runDemo({ ...options, profile, builds });
}

export const COMMANDS = {
  packages: ensurePackages,

  async browsers(names) {
    ensurePackages();
    await ensureBrowsers(...names);
  },

  async build() {
    ensurePackages();
    (await import('./build.js')).buildAll();
  },

  start: (args) => startDemo(args, false),
  dev: (args) => startDemo(args, true),

  async bench(args) {
    ensurePackages();
    const { pickParts, runParts } = await importTypeScript('e2e/bench/run.ts');
    const parts = pickParts(args);
    await ensureBrowsers('chromium');
    await COMMANDS.build();
    await runParts(parts);
  },
};

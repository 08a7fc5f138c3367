// Installs what is missing, builds, and then runs a TypeScript file, which Node 20 cannot do itself.
// node scripts/run.js [chromium] [firefox] [FILE.ts [ARGUMENTS]]
import { resolve } from 'node:path';
import { ensurePackages } from './packages.js';

try {
  ensurePackages();
  const { ensureBrowser } = await import('./browsers.js');
  while (['chromium', 'firefox'].includes(process.argv[2])) await ensureBrowser(process.argv.splice(2, 1)[0]);
  await (await import('./build.js')).buildAll();
  const [file] = process.argv.splice(2, 1);
  if (file) await (await import('vite')).runnerImport(resolve(file), { logLevel: 'error' });
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

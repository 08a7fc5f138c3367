// Runs a TypeScript file on Node 20, which cannot do so itself: node scripts/run.js FILE [ARGUMENTS]
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const [file] = process.argv.splice(2, 1);
await runnerImport(resolve(file), { logLevel: 'error' });

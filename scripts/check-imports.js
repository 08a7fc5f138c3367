import { readdirSync, readFileSync } from 'node:fs';
import { findBreaches } from './import-rules.js';

const files = readdirSync('src', { recursive: true }).filter((name) => /(?<!\.test)\.tsx?$/.test(name));
const sources = files.map((name) => [name.replaceAll('\\', '/'), readFileSync(`src/${name}`, 'utf8')]);
for (const breach of findBreaches(Object.fromEntries(sources))) {
  console.error(breach);
  process.exitCode = 1;
}

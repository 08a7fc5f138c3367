import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

/** Every call that the wallet's screens can make. They are found in `src/messages`, so a new feature's are too. */
export async function listCallNames(): Promise<string[]> {
  const names = new Set<string>();
  for (const file of readdirSync('src/messages').map((name) => `src/messages/${name}`)) {
    const [, table] = readFileSync(file, 'utf8').match(/^export const (\w+Calls) =/m) ?? [];
    if (table) for (const name in (await import(pathToFileURL(file).href))[table]) names.add(name);
  }
  return [...names];
}

// Keeps dist/chrome up to date for `npm run dev`.
import { statSync, watch } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildFolder, digestAt, SOURCES } from './build.js';

/** A browser reads these when it loads the extension, and a screen's files whenever a page asks. */
const LOADED_ONCE = ['manifest.json', 'worker', 'src/relay', 'src/provider'].map((path) => `dist/chrome/${path}`);

/** An editor's one save can be several writes. */
const SETTLING = 100;

/** Builds after each change. Yields `'screens'` if reloading the pages shows it, and else `'extension'`. */
export async function* watchBuild() {
  let change = Promise.resolve();
  let announce = () => undefined;
  // A watch on a file would end when an editor replaces it, so the project's folder stands for its files.
  watch('.', (_, name) => SOURCES.includes(name) && announce());
  for (const path of SOURCES) if (statSync(path).isDirectory()) watch(path, { recursive: true }, () => announce());

  for (;;) {
    await change;
    await sleep(SETTLING);
    change = new Promise((resolve) => (announce = resolve));
    const before = digestAt(LOADED_ONCE);
    try {
      if (buildFolder('chrome')) yield digestAt(LOADED_ONCE) === before ? 'screens' : 'extension';
    } catch (error) {
      console.error(error.message);
    }
  }
}

// Builds the worker apart from the pages, so that it runs only its core on waking and loads the rest on first use.
// Firefox does that with import(). Chromium's service worker refuses import() and can defer code only with
// importScripts, so there each chunk becomes a CommonJS module that waits in `parts` until it is required.
import { build, mergeConfig } from 'vite';

const FOLDER = 'worker/';
const CORE = 'core.js';

/** This runs in Chromium, from its text. */
function startClassicWorker(entry, lazyFiles, runEntry) {
  const loaded = {};
  self.parts = { [entry]: runEntry };
  function require(path) {
    const file = path.replace('./', '');
    if (!loaded[file]) {
      if (!self.parts[file]) importScripts(file);
      loaded[file] = {};
      self.parts[file](loaded[file], require);
    }
    return loaded[file];
  }
  // Later, importScripts serves only what was imported once here.
  self.addEventListener('install', () => importScripts(...lazyFiles));
  require(entry);
}

function asClassicScript({ fileName, code, isEntry }, chunks) {
  const run = `(exports,require)=>{"use strict";${code}}`;
  if (!isEntry) return `parts[${JSON.stringify(fileName)}]=${run}`;
  const lazyFiles = chunks.filter((chunk) => !chunk.isEntry).map((chunk) => chunk.fileName);
  return `(${startClassicWorker})(${JSON.stringify(CORE)},${JSON.stringify(lazyFiles)},${run})`;
}

/** After the module that it ends with: `src/background/ton/index.ts` gives `background-ton.js`. */
function nameChunk({ name, moduleIds }) {
  const [, path = name] = moduleIds.at(-1)?.match(/.*\/(?:src|node_modules)\/@?(.*?)(?:\/index)?\.\w+$/) ?? [];
  return `${path.replaceAll('/', '-')}.js`;
}

/** A plug-in for the pages' build. It runs the worker's own, with `config`, and adds the result to the manifest. */
export function buildWorker(entry, isClassic, config) {
  const output = { entryFileNames: CORE, chunkFileNames: nameChunk, minify: true };
  // As a library, or Vite would wrap each import() in a helper that needs a page.
  const lib = { entry, formats: [isClassic ? 'cjs' : 'es'] };
  const rolldownOptions = { output, preserveEntrySignatures: false };
  const alone = { configFile: false, publicDir: false, build: { lib, write: false, rolldownOptions } };
  return {
    name: 'build-worker',
    // Or the plug-in that writes the manifest would wrap the worker in a module.
    enforce: 'post',
    async buildStart() {
      const [{ output: files }] = await build({ ...mergeConfig(config, alone), logLevel: 'error' });
      const chunks = files.filter(({ type }) => type === 'chunk');
      for (const file of files) {
        const source = file.source ?? (isClassic ? asClassicScript(file, chunks) : file.code);
        this.emitFile({ type: 'asset', fileName: (file.type === 'chunk' ? FOLDER : '') + file.fileName, source });
      }
    },
    renderCrxManifest: (manifest) => ({
      ...manifest,
      background: isClassic ? { service_worker: FOLDER + CORE } : { scripts: [FOLDER + CORE], type: 'module' },
    }),
  };
}

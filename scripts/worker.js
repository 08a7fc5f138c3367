// Builds the worker apart from the pages, so that it runs only its core on waking and loads the rest on first use.
// Firefox does that with import(). Chromium's service worker refuses import() and can defer code only with
// importScripts, so there each chunk becomes a CommonJS module that waits in `parts` until it is required.
import { build, mergeConfig } from 'vite';

const FOLDER = 'worker/';
const CORE = 'core.js';
/** One file holds them all. Chromium hands a waking worker each script that it registered, and 35 took 9 ms longer. */
const PARTS = 'parts.js';

/** This runs in Chromium, from its text. */
function startClassicWorker(entry, partsFile, runEntry) {
  const loaded = {};
  self.parts = { [entry]: runEntry };
  function require(path) {
    const name = path.replace('./', '');
    if (!loaded[name]) {
      if (!self.parts[name]) importScripts(partsFile);
      loaded[name] = {};
      self.parts[name](loaded[name], require);
    }
    return loaded[name];
  }
  // Later, importScripts serves only what was imported once here.
  self.addEventListener('install', () => importScripts(partsFile));
  require(entry);
}

function asClassicScripts(chunks) {
  const wrap = ({ code }) => `(exports,require)=>{"use strict";${code}}`;
  const core = chunks.find(({ isEntry }) => isEntry);
  const parts = chunks.filter((chunk) => chunk !== core).map((chunk) => `parts["${chunk.fileName}"]=${wrap(chunk)};`);
  return [
    [CORE, `(${startClassicWorker})("${CORE}","${PARTS}",${wrap(core)})`],
    [PARTS, parts.join('\n')],
  ];
}

/** Imported as CommonJS, it would have each of the browser's APIs set up on every waking, which takes 5 ms. */
const polyfillAsModule = {
  name: 'polyfill-as-module',
  transform: {
    filter: { id: /browser-polyfill\.js$/ },
    handler: (code) => `const module = {}, exports = {};\n${code}\nexport default module.exports;`,
  },
};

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
  const alone = {
    configFile: false,
    plugins: [polyfillAsModule],
    publicDir: false,
    build: { lib, write: false, rolldownOptions },
  };
  return {
    name: 'build-worker',
    // Or the plug-in that writes the manifest would wrap the worker in a module.
    enforce: 'post',
    async buildStart() {
      const [{ output: files }] = await build({ ...mergeConfig(config, alone), logLevel: 'error' });
      const chunks = files.filter(({ type }) => type === 'chunk');
      const scripts = isClassic ? asClassicScripts(chunks) : chunks.map(({ fileName, code }) => [fileName, code]);
      for (const [name, source] of scripts) this.emitFile({ type: 'asset', fileName: FOLDER + name, source });
      for (const { type, fileName, source } of files) if (type === 'asset') this.emitFile({ type, fileName, source });
    },
    renderCrxManifest: (manifest) => ({
      ...manifest,
      background: isClassic ? { service_worker: FOLDER + CORE } : { scripts: [FOLDER + CORE], type: 'module' },
    }),
  };
}

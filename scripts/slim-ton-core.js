import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const SOURCE = resolve('node_modules/@ton/core/src/index.ts');
const SUBSET = '\0ton-core:';

/**
 * Bundles @ton/core from the ES modules that it publishes beside its CommonJS build, so that what the wallet does not
 * use is left out. The contracts of @ton/ton would `require` all of it, so each gets only the names in its text.
 */
export function slimTonCore() {
  return {
    name: 'slim-ton-core',
    enforce: 'pre',
    // That source exports its types as if they were values.
    config: () => ({ build: { rolldownOptions: { shimMissingExports: true } } }),
    resolveId(id, importer) {
      if (id !== '@ton/core') return null;
      if (!importer.includes('/@ton/ton/')) return SOURCE;
      return SUBSET + [...new Set(readFileSync(importer, 'utf8').match(/(?<=\bcore_1\.)\w+/g))].join();
    },
    load: (id) =>
      id.startsWith(SUBSET) ? `export { ${id.slice(SUBSET.length)} } from ${JSON.stringify(SOURCE)};` : null,
  };
}

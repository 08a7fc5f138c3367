// Each file that the popup must fetch, and more so each round of imports, delays it. These two make its first screen
// one file that imports nothing.
const MAIN = '/src/ui/main.tsx';
const COPY = '?for-ui';

/** The pages get their own copy of the small modules that the worker uses too, and so share no file with it. */
export const copyForUi = {
  name: 'copy-for-ui',
  enforce: 'pre',
  async resolveId(source, importer = '') {
    if (!source.startsWith('.') || !(importer.includes('/src/ui/') || importer.endsWith(COPY))) return null;
    const { id } = await this.resolve(source, importer.replace(COPY, ''));
    return id.includes('/src/ui/') ? id : id + COPY;
  },
};

function isLoadedAtOnce(id, graph, seen = new Set()) {
  if (id.endsWith(MAIN)) return true;
  if (seen.has(id)) return false;
  seen.add(id);
  return graph.getModuleInfo(id).importers.some((importer) => isLoadedAtOnce(importer, graph, seen));
}

export const firstScreenChunk = { name: (id, graph) => (isLoadedAtOnce(id, graph) ? 'first-screen' : null) };

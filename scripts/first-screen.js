// Each file that the popup must fetch, and more so each round of imports, delays it. This makes its first screen one
// file that imports nothing.
const MAIN = '/src/ui/main.tsx';

function isLoadedAtOnce(id, graph, seen = new Set()) {
  if (id.endsWith(MAIN)) return true;
  if (seen.has(id)) return false;
  seen.add(id);
  return graph.getModuleInfo(id).importers.some((importer) => isLoadedAtOnce(importer, graph, seen));
}

export const firstScreenChunk = { name: (id, graph) => (isLoadedAtOnce(id, graph) ? 'first-screen' : null) };

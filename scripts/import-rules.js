// Holds imports to one direction. docs/architecture.md gives the reasons.
import { posix } from 'node:path';
import { parseSync } from 'vite';

const PROTOCOLS = ['ton', 'uledger', 'did'];

/** For each folder of src, the other folders that it may import. */
const MAY_IMPORT = {
  common: [],
  ...Object.fromEntries(PROTOCOLS.map((name) => [name, ['common']])),
  dapp: ['common', ...PROTOCOLS],
  messages: ['common', ...PROTOCOLS],
  keyring: ['common', 'messages', ...PROTOCOLS],
  background: ['common', 'messages', 'keyring', ...PROTOCOLS],
  ui: ['common', 'messages', ...PROTOCOLS],
  provider: ['common', 'messages', ...PROTOCOLS],
  relay: ['messages'],
};

/** The features of the worker that are built on another. */
const BUILT_ON = { 'ton-connect': 'ton', 'did-connect': 'identity' };

const BROWSER_PACKAGES = /^(webextension-polyfill|idb|preact|@preact\/|lucide-preact)/;

/** What makes a protocol's file more than a pure helper: it can reach the network, or derive a key, or sign. */
const IMPURE = /^(common\/http\.ts|common\/pbkdf2\.ts|@noble\/(curves|post-quantum)|@scure\/bip3[29])/;

/** Takes the text of each source file by its path under src, and gives a sentence for each breach. */
export function findBreaches(sources) {
  const graph = new Map(Object.entries(sources).map(([file, source]) => [file, importsOf(file, source)]));
  const wrongImports = [...graph].flatMap(([file, imports]) =>
    imports.flatMap((imported) => {
      const reason = imported.isPackage ? judgePackage(file, imported) : judgeFile(file, imported, graph);
      return reason ? [`${file} imports ${imported.target}: ${reason}.`] : [];
    }),
  );
  return [...wrongImports, ...findCycles(graph)];
}

function importsOf(file, source) {
  const { program, module } = parseSync(file, source);
  const declared = program.body
    .filter((node) => node.source)
    .map((node) => [node.source.value, (node.importKind ?? node.exportKind) === 'type']);
  const lazy = module.dynamicImports.map(({ moduleRequest: { start, end } }) => [source.slice(start + 1, end - 1)]);
  return [...declared, ...lazy].map(([specifier, isType]) => {
    const isPackage = !specifier.startsWith('.');
    return { target: isPackage ? specifier : posix.join(posix.dirname(file), specifier), isPackage, isType };
  });
}

function judgePackage(file, { target, isType }) {
  const [from] = file.split('/');
  if (target.startsWith('node:')) return 'src also runs in browsers';
  if (['provider', 'relay'].includes(from) && !isType) return 'what runs in every page uses no package';
  const runsInNode = ['common', 'dapp', ...PROTOCOLS].includes(from);
  return runsInNode && BROWSER_PACKAGES.test(target) && `${from} knows nothing of the browser`;
}

function judgeFile(file, { target, isType }, graph) {
  const [from] = file.split('/');
  const [to] = target.split('/');
  if (from === to) return from === 'background' && judgeInWorker(file, target);
  if (target.startsWith('keyring/vault/')) return 'only the keyring may open the vault';
  if (!MAY_IMPORT[from]?.includes(to)) return `${from} may not import ${to}`;
  // A type brings no code along.
  if (isType || !['ui', 'provider'].includes(from) || !PROTOCOLS.includes(to)) return false;
  const impure = [...codeBehind(target, graph)].find((name) => IMPURE.test(name));
  return impure && `${from} may run only a protocol's pure helpers, and this one uses ${impure}`;
}

function judgeInWorker(file, target) {
  const roomOf = (path) => path.split('/').slice(1, -1)[0];
  const [from, to] = [roomOf(file), roomOf(target)];
  if (file === 'background/features.ts' || to === from || to === 'core' || (to && BUILT_ON[from] === to)) return false;
  return from && from !== 'core' ? `${from} is not built on ${to ?? target}` : 'only features.ts names the features';
}

/** The files and packages whose code comes along with a file. */
function codeBehind(file, graph, found = new Set([file])) {
  for (const { target, isType } of graph.get(file) ?? []) {
    if (!isType && !found.has(target)) codeBehind(target, graph, found.add(target));
  }
  return found;
}

/** Inside each folder, its own files and folders are the nodes. Types count: a reader must follow them too. */
function findCycles(graph) {
  const edges = new Map();
  for (const [file, imports] of graph) {
    for (const { target } of imports.filter(({ isPackage }) => !isPackage)) {
      const [from, to] = whereTheyPart(file, target);
      edges.set(from, (edges.get(from) ?? new Set()).add(to));
    }
  }
  const cycles = [...edges.keys()]
    .filter((node) => node.endsWith('/'))
    .map((folder) => pathTo(folder, [folder], edges));
  const byMembers = new Map(cycles.filter(Boolean).map((cycle) => [[...new Set(cycle)].sort().join(), cycle]));
  return [...byMembers.values()].map((cycle) => `A cycle: ${cycle.join(' -> ')}`);
}

/** `a/b/c.ts` and `a/d.ts` give `a/b/` and `a/d.ts`. */
function whereTheyPart(...paths) {
  const [first, second] = paths.map((path) => path.split(/(?<=\/)/));
  const depth = first.findIndex((part, index) => part !== second[index]) + 1;
  return [first, second].map((parts) => parts.slice(0, depth).join(''));
}

function pathTo(goal, path, edges, seen = new Set()) {
  for (const next of edges.get(path.at(-1)) ?? []) {
    if (next === goal) return [...path, next];
    const found = !seen.has(next) && pathTo(goal, [...path, next], edges, seen.add(next));
    if (found) return found;
  }
}

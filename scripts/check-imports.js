// Holds imports to one direction. docs/architecture.md gives the reasons.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'vite';

const PROTOCOLS = ['ton', 'uledger', 'did'];

/** For each folder of src, the other folders whose code it may run. */
const MAY_RUN = {
  common: [],
  ...Object.fromEntries(PROTOCOLS.map((name) => [name, ['common']])),
  dapp: ['common', ...PROTOCOLS],
  messages: ['common', ...PROTOCOLS],
  keyring: ['common', 'messages', ...PROTOCOLS],
  background: ['common', 'messages', 'keyring', ...PROTOCOLS],
  ui: ['common', 'messages'],
  provider: ['messages'],
  relay: ['messages'],
};

/** A type brings no code along, so these may be named as well. */
const MAY_NAME = { ui: PROTOCOLS, provider: ['common', ...PROTOCOLS] };

const BROWSER_PACKAGES = /^(webextension-polyfill|idb|preact|@preact\/|lucide-preact)/;

function findBreach(file, specifier, isType) {
  const [from] = file.split('/');
  if (!specifier.startsWith('.')) {
    if (specifier.startsWith('node:')) return 'src also runs in browsers';
    if (['provider', 'relay'].includes(from) && !isType) return 'what runs in every page uses no package';
    const runsInNode = ['common', 'dapp', ...PROTOCOLS].includes(from);
    return runsInNode && BROWSER_PACKAGES.test(specifier) && `${from} knows nothing of the browser`;
  }
  const target = posix.join(posix.dirname(file), specifier);
  const [to] = target.split('/');
  if (to === from) return false;
  if (target.startsWith('keyring/vault/')) return 'only the keyring may open the vault';
  const allowed = [...(MAY_RUN[from] ?? []), ...((isType && MAY_NAME[from]) || [])];
  return !allowed.includes(to) && `${from} may not import ${to}`;
}

function importsOf(file) {
  const source = readFileSync(`src/${file}`, 'utf8');
  const { program, module } = parseSync(file, source);
  const declared = program.body
    .filter((node) => node.source)
    .map((node) => [node.source.value, (node.importKind ?? node.exportKind) === 'type']);
  const lazy = module.dynamicImports.map(({ moduleRequest: { start, end } }) => [source.slice(start + 1, end - 1)]);
  return [...declared, ...lazy];
}

for (const name of readdirSync('src', { recursive: true }).filter((each) => /(?<!\.test)\.tsx?$/.test(each))) {
  const file = name.replaceAll('\\', '/');
  for (const [specifier, isType] of importsOf(file)) {
    const breach = findBreach(file, specifier, isType);
    if (!breach) continue;
    console.error(`src/${file} imports ${specifier}: ${breach}.`);
    process.exitCode = 1;
  }
}

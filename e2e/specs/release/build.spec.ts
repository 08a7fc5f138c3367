// What ships: the built folders and the store zips.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync } from 'vite';
import { measureSizes, zipOf } from '../../bench/sizes.ts';
import { expect, test } from '../../support/release.ts';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** `npm run build`. Gives its exit status, and the lines that it printed. */
function build(cwd, env = process.env) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['scripts/run.js', 'build'], { cwd, env });
  return { status, lines: `${stdout}${stderr}`.trim().split('\n') };
}

for (const browser of ['chrome', 'firefox']) {
  test(`the ${browser} build is within its size budgets`, () => {
    expect(measureSizes(browser).filter(({ value, budget }) => !(value > 0 && value <= budget))).toEqual([]);
  });

  test(`the ${browser} manifest asks for the reviewed permissions and exposes nothing`, () => {
    const { name, version, description, icons, action, background, content_scripts, ...rest } = readJson(
      `dist/${browser}/manifest.json`,
    );
    const { minimum_chrome_version: _, browser_specific_settings: __, ...powers } = rest;
    expect(version).toBe(readJson('package.json').version);
    expect(powers).toEqual({
      manifest_version: 3,
      permissions: ['alarms', 'storage', 'unlimitedStorage'],
      optional_host_permissions: ['https://*/*', 'http://*/*'],
      content_security_policy: {
        extension_pages:
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src https: http:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
      },
    });
    const where = {
      matches: ['https://*/*', 'http://localhost/*', 'http://127.0.0.1/*', 'http://[::1]/*'],
      run_at: 'document_start',
    };
    expect(content_scripts).toEqual([
      { ...where, js: ['src/relay/relay.js'] },
      { ...where, js: ['src/provider/provider.js'], world: 'MAIN' },
    ]);
  });
}

test('the worker has no import() and no top-level await, which Chromium’s cannot run', () => {
  function findForbidden(node, isTopLevel) {
    if (typeof node !== 'object' || node === null) return [];
    if (node.type === 'ImportExpression' || (isTopLevel && (node.type === 'AwaitExpression' || node.await)))
      return [node.type];
    return Object.values(node).flatMap((inner) => findForbidden(inner, isTopLevel && !node.type?.includes('Function')));
  }
  const check = (code) => findForbidden(parseSync('worker.mjs', code).program, true);
  expect(check('await 1; async () => await import("a")')).toEqual(['AwaitExpression', 'ImportExpression']);
  const files = readdirSync('dist/chrome/worker');
  expect(files.length).toBeGreaterThan(1);
  expect(files.flatMap((name) => check(readFileSync(`dist/chrome/worker/${name}`, 'utf8')))).toEqual([]);
});

test('the bundled packages are the reviewed ones, each once and with its licence', () => {
  const notices = readFileSync('dist/chrome/THIRD-PARTY-NOTICES.md', 'utf8');
  expect([...notices.matchAll(/^## (\S+) - \S+ \((.+)\)$/gm)].map(([, name, licence]) => `${name} ${licence}`)).toEqual(
    [
      '@noble/curves MIT',
      '@noble/hashes MIT',
      '@noble/post-quantum MIT',
      '@preact/signals MIT',
      '@preact/signals-core MIT',
      '@scure/base MIT',
      '@scure/bip32 MIT',
      '@scure/bip39 MIT',
      '@ton/core MIT',
      'base64-js MIT',
      'buffer MIT',
      'idb ISC',
      'ieee754 BSD-3-Clause',
      'lossless-json MIT',
      'lucide-preact ISC',
      'preact MIT',
      'uqr MIT',
      'valibot MIT',
      'webextension-polyfill MPL-2.0',
    ],
  );
});

test('every dependency is pinned and hashed, and none runs a script when it is installed', () => {
  const { dependencies, devDependencies, allowScripts } = readJson('package.json');
  expect(
    Object.values({ ...dependencies, ...devDependencies }).filter(
      (version) => !/^\d+\.\d+\.\d+(-[\w.]+)?$/.test(version),
    ),
  ).toEqual([]);
  const packages = Object.entries(readJson('package-lock.json').packages).filter(([path]) => path);
  expect(packages.filter(([, { integrity, resolved }]) => !integrity || resolved)).toEqual([]);
  const withScripts = packages
    .filter(([, { hasInstallScript }]) => hasInstallScript)
    .map(([path]) => path.split('node_modules/').at(-1));
  expect(allowScripts).toEqual(Object.fromEntries(withScripts.map((name) => [name, false])));
});

test('a clean build in another folder, time zone and environment gives the same zips', ({ checkout }) => {
  const env = { ...process.env, TZ: 'Pacific/Auckland', VITE_MARKER: 'marker', NODE_ENV: 'development' };
  const steps = ['chrome', 'firefox'].flatMap((browser) => [`Building dist/${browser}`, `Packing ${zipOf(browser)}`]);
  expect(build(checkout, env)).toEqual({ status: 0, lines: steps });
  for (const zip of ['chrome', 'firefox'].map(zipOf))
    expect(readFileSync(join(checkout, zip)).equals(readFileSync(zip))).toBe(true);
});

test('a build leaves dist alone if the source is unchanged or broken, and mends a damaged folder', ({ checkout }) => {
  const [dist, source] = ['dist', 'src/relay/relay.ts'].map((path) => join(checkout, path));
  const survey = () => readdirSync(dist, { recursive: true }).map((name) => [name, statSync(join(dist, name)).mtimeMs]);
  expect(build(checkout).status).toBe(0);
  const built = survey();
  expect(build(checkout)).toEqual({ status: 0, lines: Array(2).fill(expect.stringContaining('up to date')) });
  expect(survey()).toEqual(built);

  const sound = readFileSync(source);
  appendFileSync(source, 'const = broken;');
  const { status, lines } = build(checkout);
  expect([status, lines.at(-1)]).toEqual([1, 'The build failed, and dist/chrome is as it was.']);
  expect(lines.join()).toContain('relay.ts');
  expect(survey()).toEqual(built);

  writeFileSync(source, sound);
  rmSync(join(dist, 'chrome/manifest.json'));
  expect(build(checkout).lines.filter((line) => line.startsWith('Building'))).toEqual(['Building dist/chrome']);
  expect(existsSync(join(dist, 'chrome/manifest.json'))).toBe(true);
});

test('the Firefox zip passes Mozilla’s linter', () => {
  const report = execFileSync(process.execPath, [
    'node_modules/addons-linter/bin/addons-linter',
    '--output=json',
    zipOf('firefox'),
  ]);
  expect(JSON.parse(report.toString()).errors).toEqual([]);
});

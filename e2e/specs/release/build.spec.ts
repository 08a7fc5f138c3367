// What ships: the built folders and the store zips.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { parseSync } from 'vite';
import { afterAll, inject } from 'vitest';
import { measureSizes, scriptsOf, zipOf } from '../../bench/sizes.ts';
import { expect, PASSWORD, test, testBoth } from '../../support/test.ts';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'tessera-build-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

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
  expect(scriptsOf('chrome').worker.flatMap((file) => check(readFileSync(file, 'utf8')))).toEqual([]);
});

test('the bundled packages are the reviewed ones, each once and with its licence', () => {
  const notices = readFileSync('dist/chrome/THIRD-PARTY-NOTICES.md', 'utf8');
  expect([...notices.matchAll(/^## (\S+) - \S+ \((.+)\)$/gm)].map(([, name, licence]) => `${name} ${licence}`)).toEqual(
    [
      '@noble/curves MIT',
      '@noble/hashes MIT',
      '@noble/post-quantum MIT',
      '@preact/signals-core MIT',
      '@preact/signals MIT',
      '@scure/base MIT',
      '@scure/bip32 MIT',
      '@scure/bip39 MIT',
      '@ton/core MIT',
      '@ton/ton MIT',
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
    Object.values({ ...dependencies, ...devDependencies }).filter((version) => !/^\d+\.\d+\.\d+$/.test(version)),
  ).toEqual([]);
  const packages = Object.entries(readJson('package-lock.json').packages).filter(([path]) => path);
  expect(packages.filter(([, { integrity, resolved }]) => !integrity || resolved)).toEqual([]);
  const withScripts = packages
    .filter(([, { hasInstallScript }]) => hasInstallScript)
    .map(([path]) => path.split('node_modules/').at(-1));
  expect(allowScripts).toEqual(Object.fromEntries(withScripts.map((name) => [name, false])));
});

test('a clean build in another folder, time zone and environment gives the same zips', () => {
  const cwd = join(scratch, 'copy');
  const sources = readdirSync('.').filter(
    (name) => !['.git', '.cache', 'dist', 'lib', 'e2e', 'node_modules'].includes(name),
  );
  for (const name of sources) cpSync(name, join(cwd, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  const env = { ...process.env, TZ: 'Pacific/Auckland', VITE_MARKER: 'marker', NODE_ENV: 'development' };
  execFileSync(process.execPath, ['scripts/run.js'], { cwd, env, stdio: 'pipe' });
  for (const zip of ['chrome', 'firefox'].map(zipOf))
    expect(readFileSync(join(cwd, zip)).equals(readFileSync(zip))).toBe(true);
});

test('the Firefox zip passes Mozilla’s linter', () => {
  const report = execFileSync(process.execPath, [
    'node_modules/addons-linter/bin/addons-linter',
    '--output=json',
    zipOf('firefox'),
  ]);
  expect(JSON.parse(report.toString()).errors).toEqual([]);
});

testBoth(
  'the store zip works unpacked outside the project, and opens with no network',
  async ({ newBrowser, ton, uledger }) => {
    const extension = join(scratch, 'unpacked');
    for (const [name, bytes] of Object.entries(
      unzipSync(readFileSync(zipOf(inject('browser') === 'firefox' ? 'firefox' : 'chrome'))),
    )) {
      mkdirSync(dirname(join(extension, name)), { recursive: true });
      writeFileSync(join(extension, name), bytes);
    }
    const wallet = await newBrowser({ extension });
    await (await wallet.find('tab.html')).see('Welcome to Tessera');
    for (const node of [ton, uledger]) node.setFaults([{ kind: 'down' }]);
    await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
    await wallet.call('wallet.create', { password: PASSWORD });
    const popup = await wallet.popup();
    await popup.see('TON', 'ULedger', 'Identity', /offline|could not be reached|unavailable/i);
    await popup.inspect('home-offline');
    await popup.click('Receive', 'TON');
    await popup.see('Copy address');
  },
);

// The flags of `npm start`, which dApp developers' own tests rely on, and `npm run dev`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { WebSocket } from 'ws';
import { findBrowser } from '../../../scripts/browsers.js';
import { serve } from '../../devnet/server.ts';
import { PHRASE } from '../../support/calls.ts';
import { test as base, expect } from '../../support/release.ts';

const test = base.extend({
  /** `npm('start', ...flags)` is `npm start`, with its temporary files in `scratch`. */
  async npm({ checkout, scratch }, use) {
    // The demo's browser may use the network, and a test's may not.
    const offline = join(scratch, 'browser');
    const rules = 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
    writeFileSync(offline, `#!/bin/sh\nexec "${await findBrowser('chromium')}" --host-resolver-rules="${rules}" "$@"`, {
      mode: 0o755,
    });
    const env = { ...process.env, TESSERA_CHROMIUM: offline, TMPDIR: scratch };
    const runs = [];
    await use((...args) => {
      const child = spawn(process.execPath, ['scripts/run.js', ...args], { cwd: checkout, env });
      const run = { child, output: '', exited: once(child, 'close') };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (run.output += text));
      runs.push(run);
      return run;
    });
    for (const { child } of runs) child.kill();
    await Promise.all(runs.map(({ exited }) => exited));
  },
});

const printed = (run, name) => run.output.match(new RegExp(`^${name} +(.+)$`, 'm'))[1];

async function findFreePort() {
  const free = await serve(0, () => ({ body: '' }));
  await free.close();
  return new URL(free.url).port;
}

const untilReady = (run) => expect.poll(() => run.output, { timeout: 120_000 }).toMatch(/\nready\n$/);

test('a test phrase gives an unlocked, funded and registered wallet behind the DevTools port', async ({
  npm,
  checkout,
  scratch,
}) => {
  const taken = await serve(0, () => ({ body: '' }));
  const { port } = new URL(taken.url);
  for (const [flags, message] of [
    [['--headless', '--debug-port', port], `Port ${port} is in use`],
    [['--headless', '--phrase', 'too few words'], 'this one has 3'],
  ]) {
    const refused = npm('start', ...flags);
    expect([(await refused.exited)[0], refused.output]).toEqual([1, expect.stringContaining(message)]);
  }
  expect(readdirSync(checkout)).not.toContain('dist');
  await taken.close();

  const run = npm('start', '--phrase', PHRASE, '--headless', '--debug-port', port);
  await untilReady(run);
  expect(readdirSync(join(checkout, 'dist'))).toEqual(['chrome']);
  const browser = await chromium.connectOverCDP(printed(run, 'DevTools'));
  const [context] = browser.contexts();
  const page = await context.newPage();
  await page.goto(printed(run, 'Popup'));
  await expect(page.getByText('100 GRAM', { exact: true })).toBeVisible();
  await expect(page.getByText('Registered', { exact: true })).toBeVisible();
  const askWithoutKey = async () => (await fetch(`${printed(run, 'TON node')}/api/v3/masterchainInfo`)).status;
  expect([await askWithoutKey(), await askWithoutKey()]).toEqual([200, 200]);

  await page.goto(printed(run, 'Example dApp'));
  const [approval] = await Promise.all([
    context.waitForEvent('page'),
    page.getByRole('button', { name: 'Connect DID' }).click(),
  ]);
  await approval.getByRole('button', { name: 'Approve' }).click();
  await expect(page.getByText('Connected as did:abt:z')).toBeVisible();
  await browser.close();

  const listProfiles = () => readdirSync(scratch).filter((name) => name.startsWith('tessera-'));
  expect(listProfiles()).toHaveLength(1);
  run.child.kill();
  await run.exited;
  expect(listProfiles()).toEqual([]);
});

test('without a phrase it opens set-up, leaves the pages to the user, and ends with the browser', async ({ npm }) => {
  const run = npm('start', '--headless', '--debug-port', await findFreePort());
  await untilReady(run);

  // Any driver would attach to the pages, and this asks the browser alone.
  const { webSocketDebuggerUrl } = await (await fetch(`${printed(run, 'DevTools')}/json/version`)).json();
  const socket = new WebSocket(webSocketDebuggerUrl);
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, method: 'Target.getTargets' }));
  const { targetInfos } = JSON.parse(await once(socket, 'message').then(([text]) => text)).result;
  expect(targetInfos.filter(({ attached }) => attached)).toEqual([]);
  expect(targetInfos.flatMap(({ type, url }) => (type === 'page' ? url : [])).sort()).toEqual([
    printed(run, 'Popup').replace('popup.html', 'tab.html'),
    `${printed(run, 'Example dApp')}/`,
  ]);

  socket.send(JSON.stringify({ id: 2, method: 'Browser.close' }));
  expect(await run.exited).toEqual([0, null]);
});

test('npm run dev shows a changed screen and a changed worker, and outlives a broken file', async ({
  npm,
  checkout,
}) => {
  const run = npm('dev', '--phrase', PHRASE, '--headless', '--debug-port', await findFreePort());
  await untilReady(run);
  const browser = await chromium.connectOverCDP(printed(run, 'DevTools'));
  const [context] = browser.contexts();
  const popup = await context.newPage();
  await popup.goto(printed(run, 'Popup'));
  await expect(popup.getByRole('button', { name: 'Tokens' })).toBeVisible();

  async function edit(path, from, to, awaited) {
    const file = join(checkout, 'src', path);
    const seen = run.output.length;
    writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
    await expect.poll(() => run.output.slice(seen), { timeout: 120_000 }).toContain(awaited);
  }

  await edit(
    'ui/ton/card.tsx',
    /Receive(?=\s*<\/Button)/,
    '<Broken',
    'The build failed, and dist/chrome is as it was.',
  );
  await edit('ui/ton/card.tsx', '<Broken', 'Collect', 'Reloaded the screens');
  await expect(popup.getByRole('button', { name: 'Collect' })).toBeVisible();

  await edit('ton/coin.ts', "'GRAM'", "'OUNCE'", 'Reloaded the extension');
  const findPopup = () => context.pages().find((page) => page !== popup && page.url().endsWith('popup.html'));
  await expect.poll(findPopup).toBeDefined();
  await expect(findPopup().getByText('100 OUNCE', { exact: true })).toBeVisible();
  await browser.close();
});

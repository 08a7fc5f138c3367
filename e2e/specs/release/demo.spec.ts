// The flags of `npm start`, which dApp developers' own tests rely on.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { WebSocket } from 'ws';
import { findBrowser } from '../../../scripts/browsers.js';
import { serve } from '../../devnet/server.ts';
import { PHRASE } from '../../support/calls.ts';
import { test as base, expect } from '../../support/release.ts';

const test = base.extend({
  /** `start(...flags)` is `npm start`, with its temporary files in `scratch`. */
  async start({ checkout, scratch }, use) {
    // The demo's browser may use the network, and a test's may not.
    const offline = join(scratch, 'browser');
    const rules = 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
    writeFileSync(offline, `#!/bin/sh\nexec "${await findBrowser('chromium')}" --host-resolver-rules="${rules}" "$@"`, {
      mode: 0o755,
    });
    const env = { ...process.env, TESSERA_CHROMIUM: offline, TMPDIR: scratch };
    const runs = [];
    await use((...flags) => {
      const child = spawn(process.execPath, ['scripts/run.js', 'start', ...flags], { cwd: checkout, env });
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

const untilReady = (run) => expect.poll(() => run.output, { timeout: 120_000 }).toMatch(/\nready\n$/);

test('a test phrase gives an unlocked, funded and registered wallet behind the DevTools port', async ({
  start,
  checkout,
  scratch,
}) => {
  const taken = await serve(0, () => ({ body: '' }));
  const { port } = new URL(taken.url);
  for (const [flags, message] of [
    [['--headless', '--debug-port', port], `Port ${port} is in use`],
    [['--headless', '--phrase', 'too few words'], 'this one has 3'],
  ]) {
    const refused = start(...flags);
    expect([(await refused.exited)[0], refused.output]).toEqual([1, expect.stringContaining(message)]);
  }
  expect(readdirSync(checkout)).not.toContain('dist');
  await taken.close();

  const run = start('--phrase', PHRASE, '--headless', '--debug-port', port);
  await untilReady(run);
  expect(readdirSync(join(checkout, 'dist'))).toEqual(['chrome']);
  const browser = await chromium.connectOverCDP(printed(run, 'DevTools'));
  const [context] = browser.contexts();
  const page = await context.newPage();
  await page.goto(printed(run, 'Popup'));
  await expect(page.getByText('100 GRAM', { exact: true })).toBeVisible();
  await expect(page.getByText('Registered', { exact: true })).toBeVisible();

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

test('without a phrase it opens set-up, leaves the pages to the user, and ends with the browser', async ({ start }) => {
  const free = await serve(0, () => ({ body: '' }));
  await free.close();
  const run = start('--headless', '--debug-port', new URL(free.url).port);
  await untilReady(run);

  // Any driver would attach to the pages, and this asks the browser alone.
  const { webSocketDebuggerUrl } = await (await fetch(`${free.url}/json/version`)).json();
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

// The flags of `npm start`, which dApp developers' own tests rely on.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { onTestFinished } from 'vitest';
import { findBrowser } from '../../../scripts/browsers.js';
import { serve } from '../../devnet/server.ts';
import { expect, PHRASE, test, until } from '../../support/test.ts';
import { viewOf } from '../../support/view.ts';

/** Runs the demo as `npm start` does after its build, which must not be redone under the other tests. */
function start(flags, env = {}) {
  const code =
    "(await import('vite')).runnerImport('./e2e/demo.ts').catch((error) => { console.error(error.message); process.exit(1); })";
  const child = spawn(process.execPath, ['--input-type=module', '--eval', code, '--', ...flags], {
    env: { ...process.env, ...env },
  });
  const run = { child, output: '', exited: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (run.output += text));
  onTestFinished(() => child.kill());
  return run;
}

test('a test phrase gives an unlocked, funded and registered wallet behind the DevTools port', async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'tessera-demo-'));
  onTestFinished(() => rmSync(scratch, { recursive: true, force: true }));
  // The demo's browser may use the network, and a test's may not.
  const offline = join(scratch, 'browser');
  const rules = 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  writeFileSync(offline, `#!/bin/sh\nexec "${await findBrowser('chromium')}" --host-resolver-rules="${rules}" "$@"`, {
    mode: 0o755,
  });
  const taken = await serve(0, () => ({ body: '' }));
  const { port } = new URL(taken.url);

  for (const [flags, message] of [
    [['--headless', '--debug-port', port], `Port ${port} is in use`],
    [['--phrase', 'too few words'], 'this one has 3'],
  ]) {
    const refused = start(flags);
    expect([(await refused.exited)[0], refused.output]).toEqual([1, expect.stringContaining(message)]);
  }
  await taken.close();

  const run = start(['--phrase', PHRASE, '--headless', '--debug-port', port], {
    TESSERA_CHROMIUM: offline,
    TMPDIR: scratch,
  });
  await until(
    () => run.output.endsWith('\nready\n'),
    async () => `"ready" after: ${run.output}`,
    120_000,
  );
  const browser = await puppeteer.connect({ browserURL: taken.url });
  const page = await browser.newPage();
  await page.goto(run.output.match(/^Popup +(.+)$/m)[1]);
  await viewOf(page, true).see('100 TON', 'Registered');
  await browser.disconnect();

  const [profile] = readdirSync(scratch).filter((name) => name.startsWith('tessera-'));
  run.child.kill();
  await run.exited;
  expect(existsSync(join(scratch, profile))).toBe(false);
});

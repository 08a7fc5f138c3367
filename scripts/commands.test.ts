// The commands in a fresh clone. A stand-in for npm says what it was asked, and fails.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { scripts } from '../package.json';
import { assertNodeVersion } from './node-version.js';

const INSTALL = 'npm was asked: ci --ignore-scripts';

const cwd = mkdtempSync(join(tmpdir(), 'tessera-'));
afterAll(() => rmSync(cwd, { recursive: true }));
for (const name of ['scripts', 'package.json', 'package-lock.json']) cpSync(name, join(cwd, name), { recursive: true });
// It takes as long as its input stays open.
writeFileSync(join(cwd, 'npm'), '#!/bin/sh\necho "npm was asked: $*"; read line; exit 1', { mode: 0o755 });
const options = { cwd, env: { PATH: `${cwd}:${dirname(process.execPath)}`, TMPDIR: cwd } };

/** Gives all that the command printed. */
function fail(command) {
  const { status, stdout, stderr } = spawnSync(command, { ...options, shell: true, encoding: 'utf8' });
  expect(status).toBe(1);
  return stdout + stderr;
}

test.for(Object.keys(scripts))('"%s" first installs what is missing', (name) => {
  const output = fail(`${scripts[name]}${['start', 'dev'].includes(name) ? ' --headless' : ''}`);
  expect(output).toContain(name === 'test' ? 'npm was asked: run build' : INSTALL);
});

test('a Node that is too old is told the version needed and the one found, before anything is installed', () => {
  writeFileSync(join(cwd, 'old.cjs'), "Object.defineProperty(process.versions, 'node', { value: '18.20.5' });");
  expect(fail('node --require ./old.cjs scripts/run.js build')).toMatch(/^Tessera needs Node 20\.19.* 18\.20\.5;.*\n$/);
  for (const version of ['12.22.9', '20.18.3', '21.7.3', '22.11.0']) {
    expect(() => assertNodeVersion(version)).toThrow(version);
  }
  for (const version of ['20.19.0', '22.12.0', '24.0.0']) expect(() => assertNodeVersion(version)).not.toThrow();
});

test.for([
  ...(process.platform === 'linux' ? [['', 'There is no display']] : []),
  ['--headles', "Unknown option '--headles'"],
  ['--headless --debug-port 70000', 'takes a number from 1 to 65535'],
  ['--headless --phrase secret words', 'Put the phrase in quotes'],
])('npm start %j is refused before anything is installed', ([flags, cause]) => {
  const output = fail(`${scripts.start} ${flags}`);
  expect(output).toContain(cause);
  expect(output).not.toMatch(/npm was asked|secret|words'/);
});

test('a second npm start is refused at once, unless it is a throwaway or the first has ended', async () => {
  const first = spawn(process.execPath, ['scripts/run.js', 'start', '--headless'], options);
  await once(first.stdout, 'data');
  try {
    expect(fail(`${scripts.start} --headless`)).toMatch(/^Tessera is already running.* Stop it, or give --phrase.*\n$/);
    expect(fail(`${scripts.start} --headless --phrase any`)).toContain(INSTALL);
  } finally {
    // Killed, it cannot clear up after itself.
    first.kill('SIGKILL');
    first.stdin.end();
  }
  await once(first, 'exit');
  expect(fail(`${scripts.start} --headless`)).toContain(INSTALL);
});

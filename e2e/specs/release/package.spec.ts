// Installs the package in a project outside the checkout, as a dApp's developer would.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '../../support/release.ts';

const APP = `
import { findTessera, InputError, verifySignIn } from 'tessera-wallet';
import * as kit from 'tessera-wallet/dapp';
import { walletFromRandom } from 'tessera-wallet/did';
import * as ton from 'tessera-wallet/ton';
import * as uledger from 'tessera-wallet/uledger';

const origin = 'https://shop.example';
const user = walletFromRandom();
const result = { did: user.did, publicKey: user.toJSON().pk, token: user.signJwt({ aud: origin, nonce: 'one' }) };
let refusal = '';
try {
  verifySignIn(result, { origin, nonce: 'two' });
} catch (error) {
  if (error instanceof InputError) refusal = error.message;
}

// @ts-expect-error The types know that a sign-in needs a nonce.
await findTessera()?.request('did_signIn', {});

console.log(JSON.stringify({
  isVerified: kit.verifySignIn(result, { origin, nonce: 'one' }).did === user.did,
  refusal,
  isTonPhrase: await ton.isTonPhrase(['word']),
  activity: ton.readActivity({ actions: [] }, '0:' + '0'.repeat(64)),
  uledgerAddress: uledger.addressOf(new Uint8Array()),
}));
`;

test.describe.configure({ timeout: 300_000 });

// An outer `npm run` passes on its own project's folder and flags, which are not this project's.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/.test(name)),
);

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

async function expectToWork(folder, specifier) {
  const app = join(folder, 'app');
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(app, 'app.ts'), APP);
  await run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  expect(existsSync(join(app, 'node_modules/tessera-wallet/src'))).toBe(false);
  // These only compute: none of them is an HTTP client.
  const installed = Object.keys(JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8')).packages);
  const names = new Set(installed.filter(Boolean).map((path) => path.split('node_modules/').at(-1)));
  expect([...names].filter((name) => !/^@(noble|scure)\//.test(name)).sort()).toEqual([
    '@ton/core',
    '@ton/crypto',
    '@ton/crypto-primitives',
    'jssha',
    'lossless-json',
    'tessera-wallet',
    'tweetnacl',
    'valibot',
  ]);

  const tsc = resolve('node_modules/typescript/bin/tsc');
  await run(app, process.execPath, tsc, '--strict', '--skipLibCheck', '--module', 'nodenext', 'app.ts');
  expect(JSON.parse(await run(app, process.execPath, 'app.js'))).toEqual({
    isVerified: true,
    refusal: 'The token answers another nonce.',
    isTonPhrase: false,
    activity: [],
    // The SHA-256 of nothing.
    uledgerAddress: 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855',
  });
}

test('imports, type-checks and verifies from npm pack', async ({ checkout, scratch }) => {
  const output = await run(checkout, 'npm', 'pack', '--pack-destination', scratch);
  await expectToWork(scratch, join(scratch, output.trim().split('\n').at(-1)));
});

test('imports, type-checks and verifies from a git URL', async ({ checkout, scratch }) => {
  await run(checkout, 'git', 'init');
  await run(checkout, 'git', 'add', '.');
  const author = ['-c', 'user.name=Tessera', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];
  await run(checkout, 'git', ...author, 'commit', '--message', 'Package');
  await expectToWork(scratch, `git+${pathToFileURL(checkout)}`);
});

// A waking worker runs only its core, and finds its other parts whenever it needs them.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { newAddress, openTonAccount } from '../../support/ton.ts';
import { buildFor } from '../../support/wallet.ts';

/** Copies the build as that version. Each part of the worker then notes in `ran` that it has run. */
function release(from, folder, version) {
  cpSync(from, folder, { recursive: true });
  const manifest = join(folder, 'manifest.json');
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), version }));
  const note = (name) => `(globalThis.ran ??= {})['${name}'] = '${version}';`;
  for (const name of readdirSync(join(folder, 'worker'))) {
    const file = join(folder, 'worker', name);
    // In Chromium the parts are functions in one file.
    const code = readFileSync(file, 'utf8').replace(
      /^parts\["(.+?)"\].*?"use strict";/gm,
      (start, part) => start + note(part),
    );
    writeFileSync(file, `${code}\n;${note(name)}`);
  }
}

test('parts load on first use, after a restart of the browser and after an update', async ({
  inNewBrowser,
  browserName,
  ton,
  uledger,
}) => {
  const build = test.info().outputPath('build');
  release(buildFor(browserName), build, '1.0');
  const wallet = await inNewBrowser({ build });
  await (await wallet.find('tab.html')).close();
  await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });

  async function expectToLoadOnUse(version) {
    const readRan = () => wallet.inWorker(() => globalThis.ran);
    await wallet.call('wallet.unlock', { password: PASSWORD });
    await wallet.stopWorker();
    expect((await wallet.call('wallet.state')).status).toBe('unlocked');
    expect(await readRan()).toEqual({ 'core.js': version });

    const { send } = await openTonAccount(wallet, ton, '5');
    expect((await send({ to: newAddress(), amount: '1' })).status).toBe('confirmed');
    const ran = await readRan();
    expect(new Set(Object.values(ran))).toEqual(new Set([version]));
    expect(Object.keys(ran)).toContain('background-ton.js');
    expect(Object.keys(ran).filter((name) => /uledger|identity|did|quantum|argon2/.test(name))).toEqual([]);
    expect(await wallet.call('identity.list')).toBeDefined();
    expect(await readRan()).toHaveProperty(['background-identity.js'], version);
  }

  await expectToLoadOnUse('1.0');
  await wallet.restart();
  await expectToLoadOnUse('1.0');
  release(buildFor(browserName), build, '2.0');
  await wallet.update();
  await expectToLoadOnUse('2.0');
});

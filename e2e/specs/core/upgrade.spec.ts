// Each release is built from its commit, fills a profile, and is updated to today's build. `npm run test:upgrade`.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { accessStores, furnish, survey } from '../../support/furnished.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { buildFor } from '../../support/wallet.ts';

const RELEASES = { 'format 1': '893b37ee2013f01f705e7acc18cd8a42b09932e0' };

function buildRelease(commit, name) {
  const folder = `.cache/releases/${commit}`;
  const build = `${folder}/${buildFor(name)}`;
  if (existsSync(build)) return build;
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${commit} | tar -x -C ${folder} && cd ${folder} && npm run build`);
  return build;
}

/** The wallet, for helpers that know its calls by today's names. */
function withOldNames(wallet) {
  const readCompatibility = () => wallet.call('compatibility.read');
  const renamed = {
    'didConnect.setSendsVersion': (params) => wallet.call('compatibility.setArcBlockVersion', params),
    'didConnect.sendsVersion': async () => (await readCompatibility()).sendsArcBlockVersion,
    'tonConnect.listedKey': async () => ({ key: (await readCompatibility()).listedKey }),
  };
  return { ...wallet, call: (name, params) => renamed[name]?.(params) ?? wallet.call(name, params) };
}

for (const [format, commit] of Object.entries(RELEASES)) {
  for (const name of ['chromium', 'firefox']) {
    test(`a profile that ${format} filled in ${name} opens whole @upgrade`, async ({
      inNewBrowser,
      ton,
      uledger,
      serveSite,
      startApp,
    }) => {
      const build = test.info().outputPath('extension');
      cpSync(buildRelease(commit, name), build, { recursive: true });
      const wallet = await inNewBrowser({ name, build });
      await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
      await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
      await furnish({ wallet: withOldNames(wallet), ton, serveSite, startApp });
      const expected = await survey(withOldNames(wallet));
      const backup = await wallet.call('wallet.exportBackup', { password: PASSWORD });
      expect((await accessStores(wallet)).local.vault.format).toBe(1);

      rmSync(build, { recursive: true });
      cpSync(buildFor(name), build, { recursive: true });
      await wallet.update();
      await wallet.call('wallet.unlock', { password: PASSWORD });
      expect(await survey(wallet)).toMatchObject(expected);
      await wallet.restart();
      await wallet.call('wallet.unlock', { password: PASSWORD });
      const stores = await accessStores(wallet);
      expect([stores.local.vault.format, stores['tessera-vault'].stores.vault]).toEqual([2, stores.local]);
      const { added } = await wallet.call('wallet.restoreBackup', { text: backup, password: PASSWORD });
      expect(added).toEqual({ wallets: [], accounts: 0, entries: 0 });
    });
  }
}

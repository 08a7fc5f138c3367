import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { zipOf } from '../../bench/sizes.ts';
import { inspect } from '../../support/inspect.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

test('the store zip works unpacked outside the project, and opens with no network', async ({
  inNewBrowser,
  ton,
  uledger,
  browserName,
}) => {
  const build = test.info().outputPath('unpacked');
  for (const [name, bytes] of Object.entries(
    unzipSync(readFileSync(zipOf(browserName === 'firefox' ? 'firefox' : 'chrome'))),
  )) {
    mkdirSync(dirname(join(build, name)), { recursive: true });
    writeFileSync(join(build, name), bytes);
  }
  const wallet = await inNewBrowser({ build });
  await expect((await wallet.find('tab.html')).getByRole('heading', { name: 'Welcome to Tessera' })).toBeVisible();
  for (const node of [ton, uledger]) node.setFaults([{ kind: 'down' }]);
  await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
  await wallet.call('wallet.create', { password: PASSWORD });
  const popup = await wallet.popup();
  await expect(popup.getByRole('heading', { name: 'TON' })).toBeVisible();
  await expect(popup.getByRole('heading', { name: 'ULedger' })).toBeVisible();
  await expect(popup.getByRole('heading', { name: 'Identity' })).toBeVisible();
  await expect(popup.getByText(/offline|could not be reached|unavailable/i).first()).toBeVisible();
  await inspect(popup, 'home-offline');
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Receive' }).click();
  await expect(popup.getByRole('button', { name: 'Copy address' })).toBeVisible();
});

import { readCompatibility } from '../../support/furnished.ts';
import { inspect } from '../../support/inspect.ts';
import { originOf } from '../../support/site.ts';
import { expect, test } from '../../support/test.ts';
import { dapp, sdkOf } from '../../support/ton-connect.ts';

const injected = (site) =>
  site.evaluate(async () => (await connector.getWallets()).filter((each) => each.injected).map(({ name }) => name));

test('compatibility mode answers for a listed wallet, unless it is installed', async ({ wallet, serveSite }) => {
  const site = await wallet.site(await serveSite(dapp()));
  await sdkOf(site);
  expect(await injected(site)).toEqual([]);

  const popup = await wallet.popup();
  await popup.getByRole('button', { name: 'Settings' }).click();
  await popup.getByRole('button', { name: 'Compatibility mode' }).click();
  await expect(popup.getByText('always reports its own')).toBeVisible();
  await inspect(popup, 'compatibility-off');
  await popup.getByRole('radio', { name: 'Answer for Tonkeeper' }).click();
  await popup.getByRole('checkbox', { name: 'Send an ArcBlock wallet version' }).click();
  await expect.poll(() => readCompatibility(wallet)).toEqual({ listedKey: 'tonkeeper', sendsArcBlockVersion: true });
  await inspect(popup, 'compatibility-on');
  await popup.close();

  await wallet.stopWorker();
  await expect.poll(wallet.isWorkerAwake).toBe(false);
  await site.reload();
  const sdk = await sdkOf(site);
  expect(await injected(site)).toEqual(['Tonkeeper']);
  expect(await wallet.isWorkerAwake()).toBe(false);

  const connecting = sdk.connect('tonkeeper');
  await wallet.approve();
  const { account, device } = await connecting;
  expect(device.appName).toBe('tessera');
  expect(await site.evaluate(() => tonkeeper.tonconnect.deviceInfo)).toEqual(device);
  expect(await site.evaluate(() => tonkeeper.tonconnect.walletInfo.name)).toBe('Tessera');
  await site.reload();
  expect((await (await sdkOf(site)).wallet()).account).toEqual(account);

  // A wallet that comes later takes its place back, and one that is there already keeps it.
  const install = "window.tonkeeper = { tonconnect: { owner: 'the real wallet' } }";
  await site.evaluate(install);
  expect(await site.evaluate(() => tonkeeper.tonconnect)).toEqual({ owner: 'the real wallet' });
  const shared = await wallet.site('about:blank');
  const watch = "addEventListener('message', ({ data }) => { window.wasOffered ||= 'listedKey' in data })";
  await shared.addInitScript(`${install}; ${watch}`);
  await shared.goto(originOf(site));
  await expect.poll(() => shared.evaluate(() => window.wasOffered), 'the relay to pass the key on').toBe(true);
  expect(await shared.evaluate(() => tonkeeper.tonconnect)).toEqual({ owner: 'the real wallet' });
  expect((await shared.evaluate(() => tessera.tonconnect.restoreConnection())).event).toBe('connect');

  await wallet.call('wallet.reset');
  await site.reload();
  await sdkOf(site);
  expect(await injected(site)).toEqual([]);
});

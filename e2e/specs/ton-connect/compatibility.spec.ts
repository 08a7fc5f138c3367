import { expect, testBoth, until } from '../../support/test.ts';
import { dapp, sdkOf } from '../../support/ton-connect.ts';

const injected = (site) =>
  site.page.evaluate(async () =>
    (await connector.getWallets()).filter((each) => each.injected).map(({ name }) => name),
  );

const isAwake = (wallet) =>
  wallet.control.evaluate(async () => (await chrome.runtime.getContexts({ contextTypes: ['BACKGROUND'] })).length > 0);

testBoth('compatibility mode answers for a listed wallet, unless it is installed', async ({ wallet, serveSite }) => {
  const site = await wallet.site(await serveSite(dapp()));
  await sdkOf(site);
  expect(await injected(site)).toEqual([]);

  const popup = await wallet.popup();
  await popup.click('Settings');
  await popup.click('Compatibility mode');
  await popup.see('always reports its own');
  await popup.inspect('compatibility-off');
  await popup.click('Answer for Tonkeeper');
  await popup.click('Send an ArcBlock wallet version');
  await expect
    .poll(() => wallet.call('compatibility.read'))
    .toEqual({ listedKey: 'tonkeeper', sendsArcBlockVersion: true });
  await popup.inspect('compatibility-on');
  await popup.close();

  if (wallet.isChromium) {
    await wallet.stopWorker();
    await until(async () => !(await isAwake(wallet)), 'the worker to stop');
  }
  await site.page.reload();
  const sdk = await sdkOf(site);
  expect(await injected(site)).toEqual(['Tonkeeper']);
  if (wallet.isChromium) expect(await isAwake(wallet)).toBe(false);

  const connecting = sdk.connect('tonkeeper');
  await wallet.approve();
  const { account, device } = await connecting;
  expect(device.appName).toBe('tessera');
  expect(await site.page.evaluate(() => tonkeeper.tonconnect.deviceInfo)).toEqual(device);
  expect(await site.page.evaluate(() => tonkeeper.tonconnect.walletInfo.name)).toBe('Tessera');
  await site.page.reload();
  expect((await (await sdkOf(site)).wallet()).account).toEqual(account);

  // A wallet that comes later takes its place back, and one that is there already keeps it.
  const install = "window.tonkeeper = { tonconnect: { owner: 'the real wallet' } }";
  await site.page.evaluate(install);
  expect(await site.page.evaluate(() => tonkeeper.tonconnect)).toEqual({ owner: 'the real wallet' });
  const shared = await wallet.site('about:blank');
  const watch = "addEventListener('message', ({ data }) => { window.wasOffered ||= 'listedKey' in data })";
  await shared.page.evaluateOnNewDocument(`${install}; ${watch}`);
  await shared.page.goto(site.origin);
  await until(() => shared.page.evaluate(() => window.wasOffered), 'the relay to pass the key on');
  expect(await shared.page.evaluate(() => tonkeeper.tonconnect)).toEqual({ owner: 'the real wallet' });
  expect((await shared.page.evaluate(() => tessera.tonconnect.restoreConnection())).event).toBe('connect');

  await wallet.call('wallet.reset');
  await site.page.reload();
  await sdkOf(site);
  expect(await injected(site)).toEqual([]);
});

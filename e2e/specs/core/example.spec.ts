import { expectedIdentity } from '../../support/identity.ts';
import { inspect } from '../../support/inspect.ts';
import { originOf } from '../../support/site.ts';
import { expect, test } from '../../support/test.ts';

test('the example dApp uses every provider method and verifies what it gets', async ({ wallet, uledger, example }) => {
  const site = await wallet.site(example.url);
  const { did } = expectedIdentity({ origin: originOf(site) });
  await site.setViewportSize({ width: 1100, height: 1100 });
  await expect(site.getByText('Tessera is installed. Not connected.')).toBeVisible();
  await inspect(site, 'example-new');
  await site.getByRole('button', { name: 'Sign message' }).click();
  await expect(site.getByText('Connect first. (4100)')).toBeVisible();
  await site.getByRole('button', { name: 'Connect DID' }).click();
  await wallet.reject();
  await expect(site.getByText('The user rejected the request. (4001)')).toBeVisible();

  await site.getByRole('button', { name: 'Connect DID' }).click();
  expect(await wallet.approve()).toContain(did);
  await expect(site.getByText(`The public key gives ${did}`)).toBeVisible();
  await expect(site.getByText(`Connected as ${did}`)).toBeVisible();
  await site.getByRole('button', { name: 'Sign message' }).click();
  expect(await wallet.approve()).toContain('I agree to the terms of this example.');
  await expect(site.getByText(`Signature verified: signed by ${did}`)).toBeVisible();
  await site.getByRole('button', { name: 'Sign in with Tessera' }).click();
  await wallet.approve();
  await expect(site.getByText(`The server verified your sign-in as ${did}`)).toBeVisible();

  await site.getByRole('button', { name: 'Connect ULedger' }).click();
  await wallet.approve();
  await expect(
    site.getByText(`The public key gives the address ${(await wallet.home()).uledger.address}`),
  ).toBeVisible();
  await site.getByRole('button', { name: 'Write data' }).click();
  await wallet.approve();
  await expect(site.getByText('The node took transaction')).toBeVisible();
  await expect(site.getByText(uledger.ledger.transactions.at(-1).transactionId).visible()).toBeVisible();
  await site.getByRole('button', { name: 'Read connection' }).click();
  await expect(site.getByText('Shared with this site: did and uledger.')).toBeVisible();
  await inspect(site, 'example-used');

  await site.getByRole('region', { name: 'Connection' }).getByRole('button', { name: 'Disconnect' }).click();
  await expect(site.getByText('the wallet shares nothing now')).toBeVisible();
  await expect(site.getByText('Not connected.')).toBeVisible();

  const ethereum = expectedIdentity({ origin: originOf(site), type: 'eth' }).did;
  await site.getByLabel('Key type').selectOption('Ethereum');
  await site.getByRole('button', { name: 'Connect DID' }).click();
  await wallet.approve();
  await expect(site.getByText(`Connected as ${ethereum}`)).toBeVisible();
  await site.getByRole('textbox', { name: 'Message' }).fill('0x00ff');
  await site.getByLabel('Encoding').selectOption('hex');
  await site.getByRole('button', { name: 'Sign message' }).click();
  await wallet.approve();
  await expect(site.getByText(`Signature verified: signed by ${ethereum}`)).toBeVisible();
  await site.setViewportSize({ width: 360, height: 800 });
  await inspect(site, 'example-narrow');

  // The page hears of a disconnection made in the wallet.
  await wallet.call('sites.revoke', { origin: originOf(site) });
  await expect(site.getByText('Not connected.')).toBeVisible();
});

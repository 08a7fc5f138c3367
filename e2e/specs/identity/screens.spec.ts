import { fromJSON, fromRandom } from '@ocap/wallet';
import { fixedKey } from '../../support/arcblock-keys.ts';
import { fileOf, saveWith } from '../../support/files.ts';
import { askAndConfirm, expectedIdentity } from '../../support/identity.ts';
import { inspect } from '../../support/inspect.ts';
import { ask, originOf } from '../../support/site.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

async function openIdentity(wallet) {
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'Identity' }).getByRole('button', { name: 'Manage' }).click();
  await expect(popup.getByText('Main identity')).toBeVisible();
  return popup;
}

test('identities are created, imported, exported behind the password and removed', async ({ wallet }) => {
  const popup = await wallet.popup();
  await expect(popup.getByText('each site gets another')).toBeVisible();
  await inspect(popup, 'identity-card');
  await popup.getByRole('button', { name: 'Show DID' }).click();
  await expect(popup.getByText(expectedIdentity().did)).toBeVisible();
  await inspect(popup, 'show-did');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('region', { name: 'Identity' }).getByRole('button', { name: 'Manage' }).click();
  await expect(popup.getByText('is listed here')).toBeVisible();
  await inspect(popup, 'identity-new');

  await popup.getByRole('button', { name: 'Create' }).click();
  await popup.getByLabel('Name').fill('Sensor');
  await inspect(popup, 'identity-create');
  await popup.getByLabel('Type').selectOption('Custom');
  await popup.getByLabel('Role').selectOption('ROLE_DEVICE');
  await popup.getByLabel('Key type').selectOption('SECP256K1');
  await popup.getByLabel('Number').fill('0');
  await popup.getByRole('button', { name: 'Create' }).click();
  await expect(popup.getByText('Number 0 is the main identity')).toBeVisible();
  await inspect(popup, 'identity-create-custom');
  await popup.getByLabel('Number').fill('1');
  await popup.getByRole('button', { name: 'Create' }).click();
  const sensor = expectedIdentity({ type: { role: 2, pk: 1 }, index: 1 });
  await expect(popup.getByText(sensor.did)).toBeVisible();
  await expect(popup.getByText('Your phrase, as number 1')).toBeVisible();
  await expect(popup.getByText('SECP256K1, SHA3, BASE58')).toBeVisible();
  await inspect(popup, 'identity-detail');
  await expect(wallet.call('identity.create', { name: 'Twin', type: {}, index: '1' })).rejects.toThrow('by "Sensor"');

  await popup.getByRole('button', { name: 'Export key' }).click();
  await popup.getByLabel('Password').fill('not the password');
  await popup.getByRole('button', { name: 'Show key' }).click();
  await expect(popup.getByText('That password is not right')).toBeVisible();
  await inspect(popup, 'identity-export');
  await popup.getByLabel('Password').fill(PASSWORD);
  await popup.getByRole('button', { name: 'Show key' }).click();
  await expect(popup.getByText(sensor.key.secretKey)).toBeVisible();
  await inspect(popup, 'identity-exported');
  const exported = fromJSON(JSON.parse((await saveWith(popup.getByRole('button', { name: 'Save JSON' }))).text));
  expect([exported.address, exported.secretKey]).toEqual([sensor.key.address, sensor.key.secretKey]);
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Rename' }).click();
  await popup.getByLabel('Name').fill('Cellar');
  await inspect(popup, 'identity-rename');
  await popup.getByRole('button', { name: 'Save' }).click();
  await expect(popup.getByRole('main')).toContainText('Name Cellar', { useInnerText: true });
  await popup.getByRole('button', { name: 'Remove' }).click();
  await expect(popup.getByText('you can add it again')).toBeVisible();
  await popup.getByRole('button', { name: 'Remove' }).click();
  await expect(popup.getByText('Main DID')).toBeVisible();

  const [filed, typed] = [fromRandom(), fixedKey('eth')];
  const json = filed.toJSON();
  const tab = await wallet.tab('import-identity');
  for (const [index, [content, cause]] of [
    [JSON.stringify({ ...json, sk: json.sk.slice(0, 66) + fromRandom().publicKey.slice(2) }), 'halves'],
    [JSON.stringify({ ...json, sk: '' }), 'holds no secret key'],
    [json.sk, 'not wallet JSON'],
    [JSON.stringify(json).slice(0, -9), 'cut short'],
  ].entries()) {
    await tab.getByLabel('ArcBlock wallet JSON').setInputFiles(fileOf(`wallet-${index}.json`, content));
    await expect(tab.getByText(`wallet-${index}.json`)).toBeVisible();
    await tab.getByRole('button', { name: 'Import' }).click();
    await expect(tab.getByText(cause)).toBeVisible();
  }
  await inspect(tab, 'identity-import');
  await tab
    .getByLabel('ArcBlock wallet JSON')
    .setInputFiles(
      fileOf('notepad.json', Buffer.from(`\ufeff${JSON.stringify(json, null, 2).replaceAll('\n', '\r\n')}`, 'utf16le')),
    );
  await expect(tab.getByText('notepad.json', { exact: true })).toBeVisible();
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText(`did:abt:${filed.address}`)).toBeVisible();
  await expect(tab.getByText('does not restore this key')).toBeVisible();
  await inspect(tab, 'identity-imported');

  const second = await wallet.tab('import-identity');
  await second.getByRole('radio', { name: 'A secret key' }).click();
  await second.getByRole('textbox', { name: 'Secret key' }).fill(` "${typed.secretKey.slice(2).toUpperCase()}" `);
  await second.getByLabel('Its DID').fill(filed.address);
  await second.getByRole('button', { name: 'Import' }).click();
  await expect(second.getByText('The key does not give this DID')).toBeVisible();
  await inspect(second, 'identity-import-key');
  await second.getByLabel('Its DID').fill('');
  await second.getByLabel('Type').selectOption('Ethereum');
  await second.getByRole('button', { name: 'Import' }).click();
  await expect(second.getByText(`did:abt:${typed.address}`)).toBeVisible();

  const again = { name: 'Again', secret: json.sk, type: {}, expected: '' };
  await expect(wallet.call('identity.import', again)).rejects.toThrow('already here');
  const { shared } = await wallet.call('identity.list');
  expect(shared.map(({ identity }) => identity.address)).toEqual([
    expectedIdentity().key.address,
    filed.address,
    typed.address,
  ]);
  expect(JSON.stringify([shared, await wallet.home()])).not.toContain(typed.secretKey.slice(2));
  const { secretKey } = await wallet.call('identity.export', { did: shared[1].identity.did, password: PASSWORD });
  expect(secretKey).toBe(filed.secretKey);
});

test('the screen lists where each DID was used, what was signed, and the profile', async ({ wallet, serveSite }) => {
  const popup = await openIdentity(wallet);
  await popup.getByRole('button', { name: 'Signing log' }).click();
  await expect(popup.getByText('Nothing signed yet')).toBeVisible();
  await inspect(popup, 'log-empty');

  const sites = [];
  for (let count = 0; count < 4; count += 1) {
    sites.unshift(await wallet.site(await serveSite()));
    await askAndConfirm(wallet, sites[0], 'did_signIn', { nonce: 'n' });
  }
  const [site] = sites;
  const { did } = expectedIdentity({ origin: originOf(site) });
  await askAndConfirm(wallet, site, 'did_signMessage', {
    message: `<i>I\u202e agree</i> ${'to all of it '.repeat(40)}`,
  });

  await popup.bringToFront();
  await expect(popup.getByText('Message: <i>I⟨U+202E⟩ agree</i>')).toBeVisible();
  for (const each of sites) await expect(popup.getByRole('main')).toContainText(originOf(each), { useInnerText: true });
  await inspect(popup, 'log');
  await popup.getByRole('button', { name: 'Message:' }).click();
  await expect(popup.getByRole('main')).toContainText(`Asked by ${originOf(site)}`, { useInnerText: true });
  await expect(popup.getByText(did)).toBeVisible();
  await inspect(popup, 'log-entry');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await expect(popup.getByRole('main')).toContainText(originOf(site), { useInnerText: true });
  await expect(popup.getByRole('main')).toContainText('Its own DID', { useInnerText: true });
  await inspect(popup, 'identity');
  await popup.getByRole('button', { name: 'Show all 4' }).click();
  await expect(popup.getByText(originOf(sites[3]))).toBeVisible();
  await inspect(popup, 'identity-sites');
  await popup.getByLabel('Find a site').fill(did);
  await expect(popup.getByText(originOf(sites[3]))).toBeHidden();
  await popup.getByRole('button', { name: originOf(site) }).click();
  await expect(popup.getByRole('heading', { name: "A site's own DID" })).toBeVisible();
  await expect(popup.getByText(did)).toBeVisible();
  await expect(popup.getByRole('main')).toContainText(/First\s.*20\d\d.*\sLast\s.*20\d\d/s, { useInnerText: true });
  await inspect(popup, 'identity-of-site');
  await popup.getByRole('button', { name: 'Forget site' }).click();
  await expect(popup.getByText('Forgotten', { exact: true })).toBeVisible();
  expect(await ask(site, 'wallet_getConnection')).toEqual({ result: {} });
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await expect(popup.getByText('No site matches')).toBeVisible();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByRole('button', { name: 'Profile' }).click();
  await popup.getByLabel('Full name').fill(' Ada Lovelace ');
  await popup.getByLabel('Website').fill('ada.example');
  for (const [label, wrong, cause, right] of [
    ['Email', 'ada', 'such as ada@example.com', 'ada@example.com'],
    ['Birthday', '1815-02-30', 'year, month and day', '1815-12-10'],
  ]) {
    await popup.getByLabel(label).fill(wrong);
    await popup.getByRole('button', { name: 'Save' }).click();
    await expect(popup.getByText(cause)).toBeVisible();
    await popup.getByLabel(label).fill(right);
  }
  await inspect(popup, 'profile');
  await popup.getByRole('button', { name: 'Save' }).click();
  await popup.getByRole('button', { name: 'Profile' }).click();
  await expect(popup.getByLabel('Full name')).toHaveValue('Ada Lovelace');
  expect(await wallet.call('identity.profile')).toEqual({
    fullName: 'Ada Lovelace',
    email: 'ada@example.com',
    birthday: '1815-12-10',
    url: 'https://ada.example',
  });
});

test('the tools inspect a DID, sign a message and verify signatures', async ({ wallet }) => {
  const { key, did } = expectedIdentity();
  const popup = await openIdentity(wallet);
  await popup.getByRole('button', { name: 'Inspect a DID' }).click();
  await popup.getByLabel('DID').fill(`${did.slice(0, -2)}11`);
  await popup.getByRole('button', { name: 'Inspect' }).click();
  await expect(popup.getByText('checksum is wrong')).toBeVisible();
  await inspect(popup, 'inspect-wrong');
  await popup.getByLabel('DID').fill(' "zNKtCNqYWLYWYW3gWRA1vnRykfCBZYHZvzKr" ');
  await popup.getByRole('button', { name: 'Inspect' }).click();
  await expect(popup.getByText('This DID is valid')).toBeVisible();
  await expect(popup.getByText('ROLE_APPLICATION (3)')).toBeVisible();
  await expect(popup.getByText('ED25519 (0)')).toBeVisible();
  await expect(popup.getByText('0c01', { exact: true })).toBeVisible();
  await inspect(popup, 'inspect');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByRole('button', { name: 'Sign a message' }).click();
  await expect(popup.getByText('Sign as')).toBeVisible();
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('Enter the message to sign')).toBeVisible();
  await popup.getByLabel('Message').fill('This DID\nis mine.');
  await inspect(popup, 'sign-form');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('on no site')).toBeVisible();
  await expect(popup.getByText(did)).toBeVisible();
  await popup.getByRole('button', { name: 'Approve' }).click();
  await expect(popup.getByText('Anyone can check')).toBeVisible();
  await inspect(popup, 'signed');
  const text = await popup.locator('.signed-message').textContent();
  const bytes = `0x${Buffer.from('Tessera signed message\n\nThis DID\nis mine.').toString('hex')}`;
  expect(JSON.parse(text)).toMatchObject({ did, signedBytes: bytes, signature: await key.sign(bytes) });
  expect(await wallet.call('approvals.log')).toMatchObject([{ signer: did, summary: 'Message: This DID\nis mine.' }]);
  await popup.getByRole('button', { name: 'Back', exact: true }).click();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByRole('button', { name: 'Verify a signature' }).click();
  await popup.getByLabel('Signed text').fill(text.replace(bytes, `${bytes}21`));
  await popup.getByRole('button', { name: 'Verify' }).click();
  await expect(popup.getByText('The signature is wrong')).toBeVisible();
  await inspect(popup, 'verify-wrong');
  await popup.getByLabel('Signed text').fill(text);
  await popup.getByRole('button', { name: 'Verify' }).click();
  await expect(popup.getByText('The signature is valid')).toBeVisible();
  await expect(popup.getByText('This DID is mine.')).toBeVisible();
  await expect(popup.getByText(did)).toBeVisible();
  await inspect(popup, 'verified');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByLabel('What to check').selectOption('A plain signature');
  await popup.getByLabel('DID').fill(did);
  await popup.getByLabel('Message').fill('Made elsewhere');
  await popup.getByLabel('Signature').fill(await key.sign('Made elsewhere'));
  await popup.getByLabel('Public key').fill(key.publicKey);
  await inspect(popup, 'verify-plain');
  await popup.getByRole('button', { name: 'Verify' }).click();
  await expect(popup.getByText('The signature is valid')).toBeVisible();
  await expect(popup.getByText('Made elsewhere')).toBeVisible();
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByLabel('What to check').selectOption('A token (JWT)');
  await popup.getByLabel('Token').fill(await key.signJWT({ exp: '1' }, true, '1.1.0'));
  await popup.getByRole('button', { name: 'Verify' }).click();
  await expect(popup.getByText('The token has expired')).toBeVisible();
  await popup.getByLabel('Token').fill(await key.signJWT({ aud: 'https://shop.example' }, true, '1.1.0'));
  await popup.getByRole('button', { name: 'Verify' }).click();
  await expect(popup.getByText('The token is valid')).toBeVisible();
  await expect(popup.getByRole('main')).toContainText('For https://shop.example', { useInnerText: true });
  await inspect(popup, 'verified-token');
});

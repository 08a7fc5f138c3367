import { fromJSON, fromRandom } from '@ocap/wallet';
import { askAndConfirm, expectedIdentity } from '../../support/identity.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

async function openIdentity(wallet) {
  const popup = await wallet.popup();
  await popup.click('Manage', 'Identity');
  await popup.see('Main identity');
  return popup;
}

test('identities are created, imported, exported behind the password and removed', async ({ wallet }) => {
  const popup = await wallet.popup();
  await popup.see('each site gets another');
  await popup.inspect('identity-card');
  await popup.click('Show DID');
  await popup.see(expectedIdentity().did);
  await popup.inspect('show-did');
  await popup.click('Back');
  await popup.click('Manage', 'Identity');
  await popup.see('is listed here');
  await popup.inspect('identity-new');

  await popup.click('Create');
  await popup.fill('Name', 'Sensor');
  await popup.inspect('identity-create');
  await popup.fill('Type', 'Custom');
  await popup.fill('Role', 'ROLE_DEVICE');
  await popup.fill('Key type', 'SECP256K1');
  await popup.fill('Number', '0');
  await popup.click('Create');
  await popup.see('Number 0 is the main identity');
  await popup.inspect('identity-create-custom');
  await popup.fill('Number', '1');
  await popup.click('Create');
  const sensor = expectedIdentity({ type: { role: 2, pk: 1 }, index: 1 });
  await popup.see(sensor.did, 'Your phrase, as number 1', 'SECP256K1, SHA3, BASE58');
  await popup.inspect('identity-detail');
  await expect(wallet.call('identity.create', { name: 'Twin', type: {}, index: '1' })).rejects.toThrow('by "Sensor"');

  await popup.click('Export key');
  await popup.fill('Password', 'not the password');
  await popup.click('Show key');
  await popup.see('That password is not right');
  await popup.inspect('identity-export');
  await popup.fill('Password', PASSWORD);
  await popup.click('Show key');
  await popup.see(sensor.key.secretKey);
  await popup.inspect('identity-exported');
  const exported = fromJSON(JSON.parse((await popup.download('Save JSON')).text));
  expect([exported.address, exported.secretKey]).toEqual([sensor.key.address, sensor.key.secretKey]);
  await popup.click('Back');
  await popup.click('Rename');
  await popup.fill('Name', 'Cellar');
  await popup.inspect('identity-rename');
  await popup.click('Save');
  await popup.see('Name Cellar');
  await popup.click('Remove');
  await popup.see('you can add it again');
  await popup.click('Remove');
  await popup.see('Main DID');

  const [filed, typed] = [fromRandom(), fromRandom('eth')];
  const json = filed.toJSON();
  const tab = await wallet.tab('import-identity');
  for (const [index, [content, cause]] of [
    [JSON.stringify({ ...json, sk: json.sk.slice(0, 66) + fromRandom().publicKey.slice(2) }), 'halves'],
    [JSON.stringify({ ...json, sk: '' }), 'holds no secret key'],
    [json.sk, 'not wallet JSON'],
    [JSON.stringify(json).slice(0, -9), 'cut short'],
  ].entries()) {
    await tab.upload(`wallet-${index}.json`, content);
    await tab.see(`wallet-${index}.json`);
    await tab.click('Import');
    await tab.see(cause);
  }
  await tab.inspect('identity-import');
  await tab.upload(
    'notepad.json',
    Buffer.from(`\ufeff${JSON.stringify(json, null, 2).replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  await tab.see('notepad.json');
  await tab.click('Import');
  await tab.see(`did:abt:${filed.address}`, 'does not restore this key');
  await tab.inspect('identity-imported');

  const second = await wallet.tab('import-identity');
  await second.click('A secret key');
  await second.fill('Secret key', ` "${typed.secretKey.slice(2).toUpperCase()}" `);
  await second.fill('Its DID', filed.address);
  await second.click('Import');
  await second.see('The key does not give this DID');
  await second.inspect('identity-import-key');
  await second.fill('Its DID', '');
  await second.fill('Type', 'Ethereum');
  await second.click('Import');
  await second.see(`did:abt:${typed.address}`);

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
  await popup.click('Signing log');
  await popup.see('Nothing signed yet');
  await popup.inspect('log-empty');

  const sites = [];
  for (let count = 0; count < 4; count += 1) {
    sites.unshift(await wallet.site(await serveSite()));
    await askAndConfirm(wallet, sites[0], 'did_signIn', { nonce: 'n' });
  }
  const [site] = sites;
  const { did } = expectedIdentity(site);
  await askAndConfirm(wallet, site, 'did_signMessage', {
    message: `<i>I\u202e agree</i> ${'to all of it '.repeat(40)}`,
  });
  await popup.page.bringToFront();
  await popup.see('Message: <i>I⟨U+202E⟩ agree</i>', ...sites.map(({ origin }) => origin));
  await popup.inspect('log');
  await popup.click('Message:');
  await popup.see(`Asked by ${site.origin}`, did);
  await popup.inspect('log-entry');
  await popup.click('Back');
  await popup.click('Back');

  await popup.see(site.origin, 'Its own DID');
  await popup.inspect('identity');
  await popup.click('Show all 4');
  await popup.see(sites[3].origin);
  await popup.inspect('identity-sites');
  await popup.fill('Find a site', did);
  await popup.seeNo(sites[3].origin);
  await popup.click(site.origin);
  await popup.see("A site's own DID", did, /First .*20\d\d.* Last .*20\d\d/);
  await popup.inspect('identity-of-site');
  await popup.click('Forget site');
  await popup.see('Forgotten');
  expect(await site.ask('wallet_getConnection')).toEqual({ result: {} });
  await popup.click('Back');
  await popup.see('No site matches');
  await popup.click('Back');

  await popup.click('Profile');
  await popup.fill('Full name', ' Ada Lovelace ');
  await popup.fill('Website', 'ada.example');
  for (const [label, wrong, cause, right] of [
    ['Email', 'ada', 'such as ada@example.com', 'ada@example.com'],
    ['Birthday', '1815-02-30', 'year, month and day', '1815-12-10'],
  ]) {
    await popup.fill(label, wrong);
    await popup.click('Save');
    await popup.see(cause);
    await popup.fill(label, right);
  }
  await popup.inspect('profile');
  await popup.click('Save');
  await popup.click('Profile');
  expect(await popup.read('Full name')).toBe('Ada Lovelace');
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
  await popup.click('Inspect a DID');
  await popup.fill('DID', `${did.slice(0, -2)}11`);
  await popup.click('Inspect');
  await popup.see('checksum is wrong');
  await popup.inspect('inspect-wrong');
  await popup.fill('DID', ' "zNKtCNqYWLYWYW3gWRA1vnRykfCBZYHZvzKr" ');
  await popup.click('Inspect');
  await popup.see('This DID is valid', 'ROLE_APPLICATION (3)', 'ED25519 (0)', '0c01');
  await popup.inspect('inspect');
  await popup.click('Back');
  await popup.click('Back');

  await popup.click('Sign a message');
  await popup.see('Sign as');
  await popup.click('Review');
  await popup.see('Enter the message to sign');
  await popup.fill('Message', 'This DID\nis mine.');
  await popup.inspect('sign-form');
  await popup.click('Review');
  await popup.see('on no site', did);
  await popup.click('Approve');
  await popup.see('Anyone can check');
  await popup.inspect('signed');
  const text = await popup.page.$eval('.signed-message', (element) => element.textContent);
  const bytes = `0x${Buffer.from('Tessera signed message\n\nThis DID\nis mine.').toString('hex')}`;
  expect(JSON.parse(text)).toMatchObject({ did, signedBytes: bytes, signature: await key.sign(bytes) });
  expect(await wallet.call('approvals.log')).toMatchObject([{ signer: did, summary: 'Message: This DID\nis mine.' }]);
  await popup.click('Back');
  await popup.click('Back');

  await popup.click('Verify a signature');
  await popup.fill('Signed text', text.replace(bytes, `${bytes}21`));
  await popup.click('Verify');
  await popup.see('The signature is wrong');
  await popup.inspect('verify-wrong');
  await popup.fill('Signed text', text);
  await popup.click('Verify');
  await popup.see('The signature is valid', 'This DID is mine.', did);
  await popup.inspect('verified');
  await popup.click('Back');

  await popup.fill('What to check', 'A plain signature');
  await popup.fill('DID', did);
  await popup.fill('Message', 'Made elsewhere');
  await popup.fill('Signature', await key.sign('Made elsewhere'));
  await popup.fill('Public key', key.publicKey);
  await popup.inspect('verify-plain');
  await popup.click('Verify');
  await popup.see('The signature is valid', 'Made elsewhere');
  await popup.click('Back');

  await popup.fill('What to check', 'A token (JWT)');
  await popup.fill('Token', await key.signJWT({ exp: '1' }, true, '1.1.0'));
  await popup.click('Verify');
  await popup.see('The token has expired');
  await popup.fill('Token', await key.signJWT({ aud: 'https://shop.example' }, true, '1.1.0'));
  await popup.click('Verify');
  await popup.see('The token is valid', 'For https://shop.example');
  await popup.inspect('verified-token');
});

import { fromAppDid } from '@arcblock/did-ext';
import { mnemonicToSeedSync } from '@scure/bip39';
import { fileOf } from '../../support/files.ts';
import { inspect } from '../../support/inspect.ts';
import { ask, originOf } from '../../support/site.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';

const PROFILE = { fullName: 'Ada Lovelace', email: 'ada@example.com', phone: '', birthday: '', url: '', signature: '' };

/** The DID that ArcBlock's library derives from the phrase for an app. */
const addressFor = (app) =>
  fromAppDid(app.key.address, `0x${Buffer.from(mnemonicToSeedSync(PHRASE)).toString('hex')}`).address;

const open = (site, link) => site.evaluate((url) => window.ABT.open({ url: encodeURIComponent(url) }), link);

const windowCloses = (wallet) => expect.poll(() => wallet.pagesAt('approval.html').length).toBe(0);

test("login, profile, signature and credential complete against ArcBlock's server", async ({ wallet, startApp }) => {
  const app = await startApp();
  const address = addressFor(app);
  await wallet.call('identity.saveProfile', PROFILE);
  const site = await wallet.site(app.url);
  await expect(site.getByText('A wallet is here')).toBeVisible();

  /** Presses the page's button and approves the sign-in that every flow starts with. */
  async function begin(button) {
    await site.getByRole('button', { name: button }).click();
    await wallet.approve();
    return wallet.approval();
  }

  async function finish(view, action) {
    await view.getByRole('button', { name: 'Approve' }).click();
    await expect(site.getByText(`${action}: succeed, ${address}`)).toBeVisible();
    await windowCloses(wallet);
  }

  await site.getByRole('button', { name: 'Log in' }).click();
  const login = await wallet.approval();
  await expect(login.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await expect(login.getByText(app.url)).toBeVisible();
  await expect(login.getByText('Loopback Club')).toBeVisible();
  await expect(login.getByText(app.did)).toBeVisible();
  await expect(login.getByText('not used this app here before')).toBeVisible();
  await inspect(login, 'did-connect-login');
  await finish(login, 'login');

  const profile = await begin('Share a profile');
  await expect(profile.getByRole('heading', { name: 'Share your profile' })).toBeVisible();
  await expect(profile.getByText('ada@example.com')).toBeVisible();
  await expect(profile.getByText('Phone, Picture')).toBeVisible();
  await profile.getByRole('checkbox', { name: 'Name' }).click();
  await inspect(profile, 'did-connect-profile');
  await finish(profile, 'profile');
  expect(app.answers.at(-1).claims[0]).toMatchObject({ fullName: 'Ada Lovelace' });
  expect(JSON.stringify(app.answers)).not.toContain('ada@example.com');

  const signature = await begin('Sign a text');
  await expect(signature.getByRole('heading', { name: 'Sign a message' })).toBeVisible();
  await expect(signature.getByText('I accept the rules of the club.')).toBeVisible();
  await inspect(signature, 'did-connect-signature');
  await finish(signature, 'signature');

  const tab = await wallet.tab('import-credential');
  await tab.getByLabel('Credential JSON').setInputFiles(fileOf('pass.json', JSON.stringify(await app.issue(address))));
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('Checked and imported')).toBeVisible();
  await expect(tab.getByText('ClubPass', { exact: true })).toBeVisible();
  await tab.close();
  const credential = await begin('Show the pass');
  await expect(credential.getByRole('heading', { name: 'Show a credential' })).toBeVisible();
  await expect(credential.getByRole('heading', { name: 'ClubPass' })).toBeVisible();
  await expect(credential.getByText('"role": "member"')).toBeVisible();
  await inspect(credential, 'did-connect-credential');
  await finish(credential, 'credential');

  expect((await wallet.call('identity.list')).uses).toMatchObject([{ origin: app.url, identity: { address } }]);
  const log = (await wallet.call('approvals.log')).map(({ summary }) => summary);
  expect(log).toEqual(expect.arrayContaining(['Profile: Name', 'Credential: ClubPass']));
  // No icon, no chain host, no cookie, and no claim to be ArcBlock's wallet.
  expect(app.calls.filter(({ path }) => !path.endsWith('/auth'))).toEqual([]);
  expect(app.calls.filter(({ headers, query }) => headers.cookie || headers.referer || query['user-agent'])).toEqual(
    [],
  );
});

test('a link relayed by another origin does not sign in silently', async ({ wallet, serveSite, startApp }) => {
  const app = await startApp();
  const session = await app.begin('login');
  const authUrl = `${app.url}/api/did/login/auth?_t_=${session.token}`;
  const relay = await wallet.site(
    await serveSite(async ({ url }) =>
      url.pathname === '/auth' ? { body: await (await fetch(authUrl)).text() } : undefined,
    ),
  );

  async function expectRefusal() {
    const view = await wallet.approval();
    await expect(view.getByRole('heading', { name: 'Cannot continue' })).toBeVisible();
    await expect(view.getByText(`${originOf(relay)} passed on a request of another site, ${app.url}`)).toBeVisible();
    const [{ id }] = await wallet.call('approvals.waiting');
    await expect(wallet.confirm(id)).rejects.toThrow();
    await expect(view.getByText('Approve')).toBeHidden();
    await inspect(view, 'did-connect-relayed');
    await wallet.reject();
    await windowCloses(wallet);
  }

  await open(relay, session.link);
  await expectRefusal();
  expect(app.calls).toEqual([]);

  // The relaying site serves the app's signed request as its own.
  await open(relay, `${originOf(relay)}/auth`);
  await expectRefusal();

  // Over https the user may go on, but only by an approval of its own that names both.
  const secure = app.url.replace('http:', 'https:');
  await open(relay, authUrl.replace(app.url, secure));
  const detour = await wallet.approval();
  await expect(detour.getByRole('heading', { name: 'Go on to another site?' })).toBeVisible();
  await expect(detour.getByText(`Whoever runs ${originOf(relay)}`)).toBeVisible();
  await expect(detour.getByText(`signed in to ${secure}`)).toBeVisible();
  await inspect(detour, 'did-connect-detour');
  await wallet.reject();
  await windowCloses(wallet);

  expect(app.calls.map(({ method }) => method)).toEqual(['GET']);
  expect((await session.status()).did).toBeUndefined();
  expect(await wallet.call('approvals.log')).toEqual([]);

  // The app's own key, made to sign another site's address.
  await open(await wallet.site(app.url), (await app.begin('login')).link);
  await wallet.approve();
  await windowCloses(wallet);
  const mirror = await startApp({ key: app.key });
  await open(await wallet.site(mirror.url), (await mirror.begin('login')).link);
  const known = await wallet.approval();
  await expect(known.getByText(`You know this app from ${app.url}`)).toBeVisible();
  await inspect(known, 'did-connect-known-elsewhere');
});

test('a flow takes a number, outlives the worker and the lock, chains on, and can be declined', async ({
  wallet,
  startApp,
}) => {
  const app = await startApp({
    name: 'Club\u202e <b>Evil</b>',
    agentClaims: ['authPrincipal', 'signature', 'keyPair'],
  });
  const site = await wallet.site(app.url);
  const text = { data: 'Pay\u200b <img src=x>', type: 'mime:text/html', description: 'Line\u202e one', mfa: true };
  const next = await app.begin('join');
  app.attach('chain', { claims: { signature: text }, reply: () => ({ nextWorkflow: next.link }) });
  app.attach('key', { claims: { keyPair: { moniker: 'wanted' } } });
  await wallet.call('didConnect.setSendsVersion', { isSent: true });

  const session = await app.begin('chain');
  await wallet.call('wallet.lock');
  await open(site, session.link);
  const view = await wallet.approval();
  await view.getByLabel('Password').fill(PASSWORD);
  await view.getByRole('button', { name: 'Unlock' }).click();
  await expect(view.getByText('Club⟨U+202E⟩ <b>Evil</b>')).toBeVisible();
  await expect(view.getByText('Acting for it')).toBeVisible();
  await wallet.approve();
  await expect(view.getByText('Which number')).toBeVisible();
  await expect(view.getByText('Pay⟨U+200B⟩ <img src=x>')).toBeVisible();
  await expect(view.getByText('Line⟨U+202E⟩ one')).toBeVisible();
  await expect(view.getByText('invisible characters')).toBeVisible();
  await inspect(view, 'did-connect-number');
  await wallet.stopWorker();
  await view.getByRole('radio', { name: `${(await session.status()).mfaCode}` }).click();
  await wallet.approve();
  await expect(view.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await wallet.approve();
  await expect(view.getByText('You were given a credential (ClubPass)')).toBeVisible();
  await view.getByRole('button', { name: 'Close' }).click();
  await windowCloses(wallet);
  expect(app.answers).toMatchObject([{ action: 'chain', walletVersion: '5.0.0' }, { action: 'join' }]);

  await open(site, (await app.begin('key')).link);
  await wallet.approve();
  const refusal = await wallet.approval();
  await expect(refusal.getByText('Tessera never hands a key to an app')).toBeVisible();
  await inspect(refusal, 'did-connect-declined');
  await wallet.reject();
  await expect.poll(() => app.declines).toHaveLength(1);
  await windowCloses(wallet);

  await site.getByRole('button', { name: 'Log in' }).click();
  const login = await wallet.approval();
  await expect(login.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await login.close();
  await expect(site.getByText('login: error, You have declined')).toBeVisible();
  expect(app.declines.map(({ userDid }) => userDid === addressFor(app))).toEqual([true, false]);
});

test('a pasted link signs in, and credentials are imported, shown and removed', async ({ wallet, startApp }) => {
  const app = await startApp();
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'Identity' }).getByRole('button', { name: 'Manage' }).click();
  await popup.getByRole('button', { name: 'Credentials' }).click();
  await expect(popup.getByText('No credentials yet')).toBeVisible();
  await inspect(popup, 'credentials-empty');
  await popup.getByRole('button', { name: 'Back', exact: true }).click();

  await popup.getByRole('button', { name: 'Sign in with a link' }).click();
  await popup.getByLabel('Link').fill('hello');
  await popup.getByRole('button', { name: 'Continue' }).click();
  await expect(popup.getByText('This is not a DID Connect link')).toBeVisible();
  await inspect(popup, 'did-connect-paste');
  await popup.getByLabel('Link').fill(`${app.url}/api/did/login/auth?_t_=gone`);
  await popup.getByRole('button', { name: 'Continue' }).click();
  await expect(popup.getByText('Session not found or expired')).toBeVisible();
  const session = await app.begin('login');
  await popup.getByLabel('Link').fill(` "${session.link}"\n`);
  await popup.getByRole('button', { name: 'Continue' }).click();
  await expect(popup.getByText('Answer goes to')).toBeVisible();
  await expect(popup.getByText(app.url)).toBeVisible();
  await expect(popup.getByText('Approve only if you copied it yourself')).toBeVisible();
  await inspect(popup, 'did-connect-pasted');
  await popup.getByRole('button', { name: 'Approve' }).click();
  await expect(popup.getByText('The app has accepted your answer')).toBeVisible();
  expect(await session.status()).toMatchObject({ status: 'succeed', did: addressFor(app) });
  await popup.getByRole('button', { name: 'Done' }).click();

  const pass = await app.issue(addressFor(app), { type: `Pass${'Long'.repeat(30)}`, expirationDate: '2999-01-01' });
  const tab = await wallet.tab('import-credential');
  await tab.getByRole('radio', { name: 'Pasted text' }).click();
  await tab.getByLabel('Credential JSON', { exact: true }).fill(JSON.stringify(pass).replace('member', 'owner'));
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('forged or altered')).toBeVisible();
  await inspect(tab, 'credential-import-forged');
  await tab.getByRole('radio', { name: 'A file' }).click();
  await tab
    .getByLabel('Credential JSON')
    .setInputFiles(
      fileOf('pass.json', Buffer.from(`\ufeff${JSON.stringify(pass, null, 2).replaceAll('\n', '\r\n')}`, 'utf16le')),
    );
  await tab.getByRole('button', { name: 'Import' }).click();
  await expect(tab.getByText('Checked and imported')).toBeVisible();
  await inspect(tab, 'credential-imported');
  await tab.close();

  await popup.getByRole('region', { name: 'Identity' }).getByRole('button', { name: 'Manage' }).click();
  await popup.getByRole('button', { name: 'Credentials' }).click();
  await expect(popup.getByText('From Loopback Club')).toBeVisible();
  await inspect(popup, 'credentials');
  await popup.getByRole('button', { name: 'PassLong' }).click();
  await expect(popup.getByText(app.did)).toBeVisible();
  await expect(popup.getByText('2999')).toBeVisible();
  await inspect(popup, 'credential');
  await popup.getByRole('button', { name: 'Remove' }).click();
  await expect(popup.getByText('only its issuer can give it to you again')).toBeVisible();
  await inspect(popup, 'credential-remove');
  await popup.getByRole('button', { name: 'Remove' }).click();
  await expect(popup.getByText('No credentials yet')).toBeVisible();
});

test('a flood of links gives one window, and another wallet keeps the name ABT', async ({
  wallet,
  serveSite,
  startApp,
}) => {
  const app = await startApp();
  const site = await wallet.site(app.url);
  const { link } = await app.begin('login');
  await site.evaluate((url) => Array.from({ length: 1000 }, () => window.ABT.open({ url })), link);
  await expect.poll(() => wallet.call('approvals.waiting')).toHaveLength(5);
  expect((await ask(site, 'abt_open', { url: link })).code).toBe(-32005);
  expect(app.calls).toHaveLength(5);
  await expect((await wallet.approval()).getByRole('button', { name: 'Reject all 5' })).toBeVisible();
  expect(wallet.pagesAt('approval.html')).toHaveLength(1);

  // A script that runs before every extension's stands in for a wallet that was there first.
  const other = await wallet.site(await serveSite());
  expect(await ask(other, 'abt_open', { url: 7 })).toMatchObject({
    code: -32602,
    message: expect.stringContaining('url'),
  });
  await other.addInitScript(() => {
    window.wasTaken = 'ABT' in window;
    window.ABT = { open: () => 'the other wallet' };
  });
  await other.reload();
  expect(await other.evaluate(() => [window.wasTaken, window.ABT.open()])).toEqual([false, 'the other wallet']);
  expect(await ask(other, 'wallet_getConnection')).toEqual({ result: {} });
});

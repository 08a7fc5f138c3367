import { fromAppDid } from '@arcblock/did-ext';
import { mnemonicToSeedSync } from '@scure/bip39';
import { startApp } from '../../support/did-connect.ts';
import { expect, PASSWORD, PHRASE, test, testBoth, until } from '../../support/test.ts';

const PROFILE = { fullName: 'Ada Lovelace', email: 'ada@example.com', phone: '', birthday: '', url: '', signature: '' };

/** The DID that ArcBlock's library derives from the phrase for an app. */
const addressFor = (app) =>
  fromAppDid(app.key.address, `0x${Buffer.from(mnemonicToSeedSync(PHRASE)).toString('hex')}`).address;

const open = (site, link) => site.page.evaluate((url) => window.ABT.open({ url: encodeURIComponent(url) }), link);

/** The approval window, once it shows all of `parts`. */
async function shown(wallet, ...parts) {
  const view = await wallet.approval();
  await view.see(...parts);
  return view;
}

const windowCloses = (wallet) =>
  until(async () => !(await wallet.pagesAt('approval.html')).length, 'the window to close');

testBoth("login, profile, signature and credential complete against ArcBlock's server", async ({ wallet }) => {
  const app = await startApp();
  const address = addressFor(app);
  await wallet.call('identity.saveProfile', PROFILE);
  const site = await wallet.site(app.url);
  await site.see('A wallet is here');

  /** Presses the page's button and approves the sign-in that every flow starts with. */
  async function begin(button, ...next) {
    await site.click(button);
    await wallet.approve();
    return shown(wallet, ...next);
  }

  async function finish(view, action) {
    await view.click('Approve');
    await site.see(`${action}: succeed, ${address}`);
    await windowCloses(wallet);
  }

  await site.click('Log in');
  const login = await shown(wallet, 'Sign in', app.url, 'Loopback Club', app.did, 'not used this app here before');
  await login.inspect('did-connect-login');
  await finish(login, 'login');

  const profile = await begin('Share a profile', 'Share your profile', 'ada@example.com', 'Phone, Picture');
  await profile.click('Name');
  await profile.inspect('did-connect-profile');
  await finish(profile, 'profile');
  expect(app.answers.at(-1).claims[0]).toMatchObject({ fullName: 'Ada Lovelace' });
  expect(JSON.stringify(app.answers)).not.toContain('ada@example.com');

  const signature = await begin('Sign a text', 'Sign a message', 'I accept the rules of the club.');
  await signature.inspect('did-connect-signature');
  await finish(signature, 'signature');

  const tab = await wallet.tab('import-credential');
  await tab.upload('pass.json', JSON.stringify(await app.issue(address)));
  await tab.click('Import');
  await tab.see('Checked and imported', 'ClubPass');
  await tab.close();
  const credential = await begin('Show the pass', 'Show a credential', 'ClubPass', '"role": "member"');
  await credential.inspect('did-connect-credential');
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

test('a link relayed by another origin does not sign in silently', async ({ wallet, serveSite }) => {
  const app = await startApp();
  const session = await app.begin('login');
  const authUrl = `${app.url}/api/did/login/auth?_t_=${session.token}`;
  const relay = await wallet.site(
    await serveSite(async ({ url }) =>
      url.pathname === '/auth' ? { body: await (await fetch(authUrl)).text() } : undefined,
    ),
  );

  async function expectRefusal() {
    const view = await shown(
      wallet,
      'Cannot continue',
      `${relay.origin} passed on a request of another site, ${app.url}`,
    );
    const [{ id }] = await wallet.call('approvals.waiting');
    await expect(wallet.confirm(id)).rejects.toThrow();
    await view.seeNo('Approve');
    await view.inspect('did-connect-relayed');
    await wallet.reject();
    await windowCloses(wallet);
  }

  await open(relay, session.link);
  await expectRefusal();
  expect(app.calls).toEqual([]);

  // The relaying site serves the app's signed request as its own.
  await open(relay, `${relay.origin}/auth`);
  await expectRefusal();

  // Over https the user may go on, but only by an approval of its own that names both.
  const secure = app.url.replace('http:', 'https:');
  await open(relay, authUrl.replace(app.url, secure));
  const detour = await shown(
    wallet,
    'Go on to another site?',
    `Whoever runs ${relay.origin}`,
    `signed in to ${secure}`,
  );
  await detour.inspect('did-connect-detour');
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
  await (await shown(wallet, `You know this app from ${app.url}`)).inspect('did-connect-known-elsewhere');
});

test('a flow takes a number, outlives the worker and the lock, chains on, and can be declined', async ({ wallet }) => {
  const app = await startApp({
    name: 'Club\u202e <b>Evil</b>',
    agentClaims: ['authPrincipal', 'signature', 'keyPair'],
  });
  const site = await wallet.site(app.url);
  const text = { data: 'Pay\u200b <img src=x>', type: 'mime:text/html', description: 'Line\u202e one', mfa: true };
  const next = await app.begin('join');
  app.attach('chain', { claims: { signature: text }, reply: () => ({ nextWorkflow: next.link }) });
  app.attach('key', { claims: { keyPair: { moniker: 'wanted' } } });
  await wallet.call('compatibility.setArcBlockVersion', { isSent: true });

  const session = await app.begin('chain');
  await wallet.call('wallet.lock');
  await open(site, session.link);
  const view = await wallet.approval();
  await view.fill('Password', PASSWORD);
  await view.click('Unlock');
  await view.see('Club⟨U+202E⟩ <b>Evil</b>', 'Acting for it');
  await wallet.approve();
  await view.see('Which number', 'Pay⟨U+200B⟩ <img src=x>', 'Line⟨U+202E⟩ one', 'invisible characters');
  await view.inspect('did-connect-number');
  await wallet.stopWorker();
  await view.click(`${(await session.status()).mfaCode}`);
  await wallet.approve();
  await view.see('Sign in');
  await wallet.approve();
  await view.see('You were given a credential (ClubPass)');
  await view.click('Close');
  await windowCloses(wallet);
  expect(app.answers).toMatchObject([{ action: 'chain', walletVersion: '5.0.0' }, { action: 'join' }]);

  await open(site, (await app.begin('key')).link);
  await wallet.approve();
  await (await shown(wallet, 'Tessera never hands a key to an app')).inspect('did-connect-declined');
  await wallet.reject();
  await until(() => app.declines.length === 1, 'the decline');
  await windowCloses(wallet);

  await site.click('Log in');
  await (await shown(wallet, 'Sign in')).close();
  await site.see('login: error, You have declined');
  expect(app.declines.map(({ userDid }) => userDid === addressFor(app))).toEqual([true, false]);
});

test('a pasted link signs in, and credentials are imported, shown and removed', async ({ wallet }) => {
  const app = await startApp();
  const popup = await wallet.popup();
  await popup.click('Manage', 'Identity');
  await popup.click('Credentials');
  await popup.see('No credentials yet');
  await popup.inspect('credentials-empty');
  await popup.click('Back');

  await popup.click('Sign in with a link');
  await popup.fill('Link', 'hello');
  await popup.click('Continue');
  await popup.see('This is not a DID Connect link');
  await popup.inspect('did-connect-paste');
  await popup.fill('Link', `${app.url}/api/did/login/auth?_t_=gone`);
  await popup.click('Continue');
  await popup.see('Session not found or expired');
  const session = await app.begin('login');
  await popup.fill('Link', ` "${session.link}"\n`);
  await popup.click('Continue');
  await popup.see('Answer goes to', app.url, 'Approve only if you copied it yourself');
  await popup.inspect('did-connect-pasted');
  await popup.click('Approve');
  await popup.see('The app has accepted your answer');
  expect(await session.status()).toMatchObject({ status: 'succeed', did: addressFor(app) });
  await popup.click('Done');

  const pass = await app.issue(addressFor(app), { type: `Pass${'Long'.repeat(30)}`, expirationDate: '2999-01-01' });
  const tab = await wallet.tab('import-credential');
  await tab.click('Pasted text');
  await tab.fill('Credential JSON', JSON.stringify(pass).replace('member', 'owner'));
  await tab.click('Import');
  await tab.see('forged or altered');
  await tab.inspect('credential-import-forged');
  await tab.click('A file');
  await tab.upload(
    'pass.json',
    Buffer.from(`\ufeff${JSON.stringify(pass, null, 2).replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  await tab.click('Import');
  await tab.see('Checked and imported');
  await tab.inspect('credential-imported');
  await tab.close();

  await popup.click('Manage', 'Identity');
  await popup.click('Credentials');
  await popup.see('From Loopback Club');
  await popup.inspect('credentials');
  await popup.click('PassLong');
  await popup.see(app.did, '2999');
  await popup.inspect('credential');
  await popup.click('Remove');
  await popup.see('only its issuer can give it to you again');
  await popup.inspect('credential-remove');
  await popup.click('Remove');
  await popup.see('No credentials yet');
});

test('a flood of links gives one window, and another wallet keeps the name ABT', async ({ wallet, serveSite }) => {
  const app = await startApp();
  const site = await wallet.site(app.url);
  const { link } = await app.begin('login');
  await site.page.evaluate((url) => Array.from({ length: 1000 }, () => window.ABT.open({ url })), link);
  await until(async () => (await wallet.call('approvals.waiting')).length === 5, 'five requests');
  expect((await site.ask('abt_open', { url: link })).code).toBe(-32005);
  expect(app.calls).toHaveLength(5);
  await shown(wallet, 'Reject all 5');
  expect(await wallet.pagesAt('approval.html')).toHaveLength(1);

  // A script that runs before every extension's stands in for a wallet that was there first.
  const other = await wallet.site(await serveSite());
  expect(await other.ask('abt_open', { url: 7 })).toMatchObject({
    code: -32602,
    message: expect.stringContaining('url'),
  });
  await other.page.evaluateOnNewDocument(() => {
    window.wasTaken = 'ABT' in window;
    window.ABT = { open: () => 'the other wallet' };
  });
  await other.page.reload();
  expect(await other.page.evaluate(() => [window.wasTaken, window.ABT.open()])).toEqual([false, 'the other wallet']);
  expect(await other.ask('wallet_getConnection')).toEqual({ result: {} });
});

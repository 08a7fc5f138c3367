import * as jwt from '@arcblock/jwt';
import { verifySignedMessage, verifySignIn } from '../../../src/dapp/index.ts';
import { askAndConfirm, expectedIdentity, nextRequest } from '../../support/identity.ts';
import { inspect } from '../../support/inspect.ts';
import { ask, originOf } from '../../support/site.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';

const toHex = (...parts) => `0x${Buffer.concat(parts.map((part) => Buffer.from(part))).toString('hex')}`;

test('two sites get different DIDs, and the phrase restores both in a new profile', async ({
  wallet,
  serveSite,
  inNewBrowser,
}) => {
  const origins = [await serveSite(), await serveSite()];
  async function connectAll(browser) {
    const dids = [];
    for (const origin of origins)
      dids.push((await askAndConfirm(browser, await browser.site(origin), 'did_connect')).did);
    return dids;
  }

  const dids = await connectAll(wallet);
  expect(dids).toEqual(origins.map((origin) => expectedIdentity({ origin }).did));
  expect(new Set([...dids, expectedIdentity().did]).size).toBe(3);

  const restored = await inNewBrowser();
  await restored.call('wallet.import', { phrase: PHRASE, password: 'another password' });
  expect(await connectAll(restored)).toEqual(dids);

  // A passphrase makes it another wallet.
  await restored.call('wallet.import', { phrase: PHRASE, passphrase: 'café' });
  const { shared, uses } = await restored.call('identity.list');
  expect([shared[0].identity.did, uses]).toEqual([expectedIdentity({ passphrase: 'café' }).did, []]);
});

test('a signature is of what was shown, and holds only as a message or a sign-in for the site that asked', async ({
  wallet,
  serveSite,
}) => {
  const site = await wallet.site(await serveSite());
  const origin = originOf(site);
  const { key, did } = expectedIdentity({ origin });
  expect(await ask(site, 'did_signMessage', { message: 'Too soon' })).toMatchObject({ code: 4100 });

  const signingIn = ask(site, 'did_signIn', { nonce: 'n\u202e1' });
  const review = await wallet.approval();
  await expect(review.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await expect(review.getByText(origin)).toBeVisible();
  await expect(review.getByText(did)).toBeVisible();
  await expect(review.getByText('n⟨U+202E⟩1', { exact: true })).toBeVisible();
  await inspect(review, 'sign-in');
  await wallet.approve();
  const { result: signIn } = await signingIn;
  expect(await jwt.verify(signIn.token, key.publicKey)).toBe(true);
  expect(jwt.decode(signIn.token)).toMatchObject({ iss: did, aud: origin, nonce: 'n\u202e1', version: '1.1.0' });
  expect(() => verifySignIn(signIn, { origin: 'https://bank.example', nonce: 'n\u202e1' })).toThrow('another site');

  // Signing in connected the site, so this opens no window.
  const account = { did, address: key.address, publicKey: key.publicKey, type: key.type };
  expect(await ask(site, 'did_connect')).toEqual({ result: account });

  const message = 'Pay <b>1</b> TON\u202e to\u200b Bob\n<img src=x>';
  const signing = ask(site, 'did_signMessage', { message: toHex(message), encoding: 'hex' });
  const shown = await wallet.approval();
  await expect(shown.getByText('Pay <b>1</b> TON⟨U+202E⟩ to⟨U+200B⟩ Bob <img src=x>')).toBeVisible();
  await expect(shown.getByText('invisible characters')).toBeVisible();
  await inspect(shown, 'sign-message');
  await wallet.approve();
  const { result: signed } = await signing;
  const signedBytes = toHex(`Tessera signed message\n${origin}\n`, message);
  expect(signed).toEqual({ did, publicKey: key.publicKey, signedBytes, signature: await key.sign(signedBytes) });
  const elsewhere = { origin: 'https://bank.example', message };
  expect(() => verifySignedMessage({ ...signed, signedBytes: undefined }, elsewhere)).toThrow('signature is wrong');

  // A transaction's hash, sent as a message, gives no signature of that hash.
  const hash = key.hash('0xd9d9f7a0');
  const blind = ask(site, 'did_signMessage', { message: hash, encoding: 'hex' });
  expect(await wallet.approve()).toMatch(new RegExp(`is not text.*32 bytes ${hash}`));
  const { signature } = (await blind).result;
  expect([await key.verify(hash, signature, false), await key.verify(hash, signature)]).toEqual([false, false]);

  // Nor does the text of a token give a token.
  const unsigned = signIn.token.slice(0, signIn.token.lastIndexOf('.'));
  const forged = await askAndConfirm(wallet, site, 'did_signMessage', { message: unsigned });
  const token = `${unsigned}.${Buffer.from(forged.signature.slice(2), 'hex').toString('base64url')}`;
  expect(await jwt.verify(token, key.publicKey)).toBe(false);

  // Text that looks like hex or base58 stays text.
  for (const text of ['0xab', 'zoo', '']) {
    const result = await askAndConfirm(wallet, site, 'did_signMessage', { message: text });
    expect(result.signedBytes).toBe(toHex(`Tessera signed message\n${origin}\n${text}`));
  }

  for (const [method, params, cause] of [
    ['did_signIn', { nonce: 'n', aud: 'https://bank.example' }, 'aud is not a supported field'],
    ['did_signIn', undefined, 'nonce is missing'],
    ['did_signIn', { nonce: '' }, 'nonce must not be empty'],
    ['did_signIn', { nonce: 'n'.repeat(257) }, 'nonce has at most 256'],
    ['did_connect', { type: 'bitcoin' }, 'type must be one of'],
    ['did_connect', { type: { hash: 'MD5' } }, 'type.hash is not a known hash'],
    ['did_connect', { type: 'passkey' }, 'type cannot be a passkey'],
    ['did_connect', 'eth', 'params must be'],
    ['did_signMessage', { message: 7 }, 'message must be'],
    ['did_signMessage', { message: 'abc', encoding: 'hex' }, 'message has an odd number'],
    ['did_signMessage', { message: 'abc', encoding: 'base64' }, 'encoding must be "utf8" or "hex"'],
    ['did_signMessage', { message: 'abc', shouldHash: false }, 'shouldHash is not a supported field'],
  ]) {
    expect(await ask(site, method, params)).toEqual({ code: -32602, message: expect.stringContaining(cause) });
  }
  expect(await wallet.call('approvals.waiting')).toEqual([]);
  expect(await wallet.call('approvals.log')).toHaveLength(7);
});

test('a site gets the type it asks for, and a shared identity only by the choice of the user', async ({
  wallet,
  serveSite,
}) => {
  const site = await wallet.site(await serveSite());
  const origin = originOf(site);
  for (const type of ['eth', { role: 3, pk: 1, hash: 5 }]) {
    const { key, did } = expectedIdentity({ origin, type });
    expect(await askAndConfirm(wallet, site, 'did_connect', { type })).toMatchObject({ did, type: key.type });
    const signed = await askAndConfirm(wallet, site, 'did_signMessage', { message: 'Hello' });
    expect(signed.signature).toBe(await key.sign(signed.signedBytes));
  }
  await ask(site, 'wallet_disconnect');

  const name = 'Work, with a name of forty letters in it';
  const work = await wallet.call('identity.create', { name, type: {}, index: '1' });
  await wallet.call('identity.create', { name: 'In hex', type: { address: 'BASE16' }, index: '2' });
  const { wallet: first } = await wallet.home();
  const connecting = ask(site, 'did_connect');
  const review = await wallet.approval();
  await expect(review.getByText(expectedIdentity({ origin }).did)).toBeVisible();
  await expect(review.getByText('Main identity')).toBeVisible();
  await expect(review.getByText(/same person|In hex/)).toHaveCount(0);
  await inspect(review, 'connect');
  await review.getByRole('radio', { name }).click();
  await expect(review.getByText(work.did)).toBeVisible();
  await expect(review.getByText('same person')).toBeVisible();
  await inspect(review, 'connect-shared');

  // The wallet in use changes under the review, and what was shown is still what the site gets.
  await wallet.call('wallet.import', { phrase: `${'abandon '.repeat(11)}about` });
  await wallet.approve();
  expect((await connecting).result.did).toBe(work.did);
  expect((await askAndConfirm(wallet, site, 'did_signIn', { nonce: 'n' })).did).toBe(work.did);

  // The site knows this identity by now, so it stays the default there and nowhere else.
  await wallet.call('wallet.switch', { walletId: first.id });
  await ask(site, 'wallet_disconnect');
  expect((await askAndConfirm(wallet, site, 'did_connect')).did).toBe(work.did);
  const other = await wallet.site(await serveSite());
  expect((await askAndConfirm(wallet, other, 'did_connect')).did).toBe(
    expectedIdentity({ origin: originOf(other) }).did,
  );

  // Connected, a site is answered while locked. Its identity's removal ends that.
  await wallet.call('wallet.lock');
  expect((await ask(site, 'did_connect')).result.did).toBe(work.did);
  await wallet.call('wallet.unlock', { password: PASSWORD });
  const waiting = ask(site, 'did_signMessage', { message: 'Hello' });
  await nextRequest(wallet);
  await wallet.call('wallet.removeAccount', { accountId: first.accounts.find((each) => each.did === work.did).id });
  expect(await waiting).toMatchObject({ code: 4100 });
  expect(await ask(site, 'wallet_getConnection')).toEqual({ result: {} });
});

import { toTypeInfo } from '@arcblock/did';
import { fromRandom } from '@ocap/wallet';
import { afterEach, expect, test, vi } from 'vitest';
import { fixedKey } from '../../../e2e/support/arcblock-keys.ts';
import { PASSWORD, PHRASE } from '../../../e2e/support/calls.ts';
import { accept, look, pick, startSite } from '../../../e2e/support/did-connect-worker.ts';
import { deriveIdentity } from '../../keyring/identity.ts';
import { importWallet } from '../../keyring/new-wallet.ts';
import { readWallet } from '../../keyring/wallets.ts';
import { rejectAll } from '../core/approvals/decide.ts';
import { profile } from '../identity/profile.ts';
import { importCredential, listCredentials, removeCredential } from './credentials.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('../../../e2e/support/fake-browser.ts');
  const nothing = async () => ({});
  return { default: { ...fakeBrowser, action: { setBadgeText: nothing }, windows: { create: nothing } } };
});

await importWallet({ phrase: PHRASE, passphrase: '', ignoreChecksum: false, password: PASSWORD });

const wallet = await readWallet();
const main = await deriveIdentity(wallet.id, '');
const ownFor = async (site) => (await deriveIdentity(wallet.id, site.did)).address;
const hold = async (issuing) => importCredential(JSON.stringify(await issuing), wallet);

afterEach(async () => {
  vi.useRealTimers();
  for (const { key } of await listCredentials(wallet.id)) await removeCredential(key);
});

test.each([
  [
    { key: 'ethereum', hash: 'keccak', encoding: 'base16' },
    { pk: 2, hash: 0, address: 0 },
  ],
  [
    { key: 'secp256k1', hash: 'sha3_512', role: 'application' },
    { pk: 1, hash: 5, role: 3 },
  ],
  [{ role: 'node' }, { hash: 6, role: 1 }],
])('a target type gives a DID of that type, whose signature the server verifies (%#)', async (targetType, type) => {
  const site = await startSite({ key: fixedKey('eth') });
  await site.ask({ authPrincipal: { targetType }, claims: { signature: { data: 'Hello there' } } });
  await accept();
  await accept();
  expect(toTypeInfo(site.answers[0].userDid)).toMatchObject(type);
});

test("a target is the app's own DID, or another only by the user's choice, and never another app's", async () => {
  const [site, other] = [await startSite(), await startSite()];
  await site.ask({ authPrincipal: { target: await ownFor(site) } });
  await accept();

  await site.ask({ authPrincipal: { target: main.address } });
  await expect(accept()).rejects.toThrow('Choose first: Identity');
  await pick('Main identity');
  expect((await look()).text).toContain('could pass this sign-in on');
  await accept();
  expect(site.answers.map(({ userDid }) => userDid)).toEqual([await ownFor(site), main.address]);

  await other.ask({ authPrincipal: { target: await ownFor(site) } });
  expect(await look()).toMatchObject({ review: { isRefused: true }, text: expect.stringContaining('does not hold') });
  await rejectAll();
  await other.ask({ claims: [{ profile: {} }, { authPrincipal: { target: main.address } }] });
  await accept();
  await accept();
  expect((await look()).text).toContain('a second identity');
});

test('one step may ask for several things, with no sign-in before it, and gets the fields that were shown', async () => {
  const site = await startSite();
  await profile.update(() => ({ fullName: 'Ada', email: 'ada@example.com', phone: '1' }));
  const claims = { profile: { fields: ['did', 'fullName', 'email'] }, signature: { data: 'Hello there' } };
  await site.ask({ authPrincipal: false, claims });
  expect((await look()).choices[1]).toMatchObject({ picked: [], options: [{ label: 'Name' }, { label: 'Email' }] });
  await pick('Email');
  await profile.update(() => ({ email: 'changed@example.com' }));
  await accept();
  const [shared, signed] = site.answers[0].claims;
  expect(shared).toMatchObject({ did: await ownFor(site), email: 'ada@example.com' });
  expect([shared.fullName, shared.phone, signed.type]).toEqual([undefined, undefined, 'signature']);
});

test('the number must be picked, and a wrong one is refused by the app', async () => {
  const site = await startSite();
  const session = await site.ask({ claims: { signature: { data: 'Hello there', mfa: true } } });
  await accept();
  await expect(accept()).rejects.toThrow('Choose first: Which number');
  const { mfaCode } = await session.status();
  await pick((await look()).choices[0].options.find(({ label }) => label !== `${mfaCode}`).label);
  await expect(accept()).rejects.toThrow('The app refused, saying: "Dynamic verification code mismatch');
});

test('a claim that is not answered is declined, and a no at the first step shows no DID of the wallet', async () => {
  const site = await startSite();
  const session = await site.ask({ claims: { signature: { digest: 'z2222', type: 'mime:text/plain' } } });
  await accept();
  expect((await look()).text).toContain('a hash or raw bytes');
  await rejectAll();
  await vi.waitFor(() => expect(site.declines).toHaveLength(1));
  expect((await session.status()).status).toBe('error');

  for (const count of [2, 3]) {
    await site.ask('login');
    await rejectAll();
    await vi.waitFor(() => expect(site.declines).toHaveLength(count));
  }
  const dids = site.declines.map(({ userDid }) => userDid);
  expect(dids[0]).toBe(await ownFor(site));
  expect(new Set([...dids, main.address]).size).toBe(4);
});

test("an agent asks only what it is certified for, and gets the app's own DID", async () => {
  const site = await startSite({ agentClaims: ['authPrincipal'] });
  await site.ask('login');
  await accept();
  expect(site.answers[0].userDid).toBe(await ownFor(site));
  await site.ask('profile');
  await expect(accept()).rejects.toThrow('not allowed its agent to ask for "profile"');
});

test("another identity's credential is shown only by choice, and one that is missing or expired not at all", async () => {
  const site = await startSite();
  await hold(site.issue(await ownFor(site), { expirationDate: new Date(Date.now() + 60_000).toISOString() }));
  await hold(site.issue(await ownFor(site), { type: 'Unrelated' }));
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61_000 });
  await site.ask('credential');
  await accept();
  expect((await look()).text).toContain('a credential that you do not hold (ClubPass)');

  await hold(site.issue(main.address));
  await expect(accept()).rejects.toThrow('Choose first: Credential');
  await pick('ClubPass');
  expect((await look()).text).toContain('will learn that both are you');
  await accept();
  expect(JSON.parse(site.answers[0].claims[0].presentation).domain).toBe(site.origin);
});

test('an optional credential is left out unless it is picked', async () => {
  const site = await startSite();
  await hold(site.issue(await ownFor(site)));
  await site.ask({ claims: { verifiableCredential: { optional: true, filters: [{ type: ['ClubPass'] }] } } });
  await accept();
  await accept();
  expect(site.answers[0].claims[0]).not.toHaveProperty('presentation');
});

test('an app may hand over a credential only for the DID that it was given', async () => {
  const site = await startSite();
  const data = await site.issue(main.address);
  await site.ask({ reply: () => ({ disposition: 'attachment', type: 'VerifiableCredential', data }) });
  expect((await accept()).message).toContain('was not kept');
  await site.ask('join');
  await accept();
  expect(await listCredentials(wallet.id)).toMatchObject([{ holder: { address: await ownFor(site) } }]);
});

test("the store refuses a stranger's credential, keeps one copy of each, and has a limit", async () => {
  const site = await startSite();
  await expect(hold(site.issue(fromRandom().address))).rejects.toThrow('does not know that DID');
  const pass = await site.issue(main.address);
  for (const again of [pass, pass]) await hold(again);
  expect(await listCredentials(wallet.id)).toHaveLength(1);
  for (let tag = 1; tag < 50; tag += 1) {
    await importCredential(JSON.stringify(await site.issue(main.address, { tag: `${tag}` })), wallet, main);
  }
  await expect(hold(site.issue(main.address, { tag: 'over' }))).rejects.toThrow('at most 50');
  expect(await listCredentials(wallet.id)).toHaveLength(50);
});

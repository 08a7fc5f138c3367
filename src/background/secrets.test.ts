// A secret leaves the worker for the password, and in no other answer or error.
import { expect, test } from 'vitest';
import { listCallNames } from '../../e2e/support/call-names.ts';
import { PASSWORD, PHRASE } from '../../e2e/support/calls.ts';
import { call, openPage } from '../../e2e/support/site-worker.ts';
import { toFailure } from '../common/errors.ts';

const { wallet, uledger } = (await call('wallet.state')).home;
const { did } = await call('identity.summary', { walletId: wallet.id });

const REVEALS = {
  'wallet.revealPhrase': { walletId: wallet.id },
  'wallet.exportBackup': {},
  'uledger.exportFile': { accountId: uledger.id, contents: 'key' },
  'identity.export': { did },
};

test.each(Object.entries(REVEALS))('%s wants the password, though the wallet is unlocked', async (name, params) => {
  await expect(call(name, { ...params, password: 'not the password' })).rejects.toThrow('password is not right');
});

test('no call without the password gives a phrase or a key', async () => {
  const { text } = await call('uledger.exportFile', { ...REVEALS['uledger.exportFile'], password: PASSWORD });
  const words = PHRASE.split(' ').slice(0, 3);
  const secrets = [words.join(' '), words.join('","'), JSON.parse(text).privateKeyHex.toLowerCase()];
  const answers = {};
  const changesEverything = ['wallet.create', 'wallet.lock', 'wallet.reset'];
  for (const name of (await listCallNames()).filter((each) => !changesEverything.includes(each))) {
    answers[name] = await call(name, { walletId: wallet.id }).catch(({ message }) => message);
  }
  expect(answers).toMatchObject({ 'wallet.list': { wallets: [{ id: wallet.id }] }, 'wallet.state': { home: {} } });
  const holdsSecret = (name) => secrets.some((secret) => JSON.stringify(answers[name])?.toLowerCase().includes(secret));
  expect(Object.keys(answers).filter(holdsSecret)).toEqual([]);
});

test('an error quotes neither a field of the wrong type, nor broken JSON, nor a library’s words', async () => {
  const page = openPage();
  await page.post({ callId: '1', text: 'sekret' });
  const failures = [
    page.replies[0].outcome.failure,
    await call('wallet.setIdleMinutes', { minutes: 'sekret' }).catch((error) => error),
    toFailure(new RangeError('sekret is no key')),
  ];
  expect(failures.map(({ message }) => message)).toEqual(Array(3).fill(expect.not.stringContaining('sekret')));
});

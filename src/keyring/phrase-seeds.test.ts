// A phrase in any language must reach each derivation as BIP-39's seed, which is computed here by Node's own PBKDF2.
import { createHmac, pbkdf2Sync } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { expect, test, vi } from 'vitest';
import { phraseIn } from '../../e2e/support/phrases.ts';
import { walletFromSeed } from '../did/derive.ts';
import { addressOf } from '../uledger/address.ts';
import { deriveKeyPair } from '../uledger/keys.ts';
import { deriveIdentity } from './identity.ts';
import { createWallet, importWallet } from './new-wallet.ts';
import { deriveUledgerAccount } from './uledger.ts';
import { exportUledgerFile } from './uledger-files.ts';
import { readWallet, revealPhrase } from './wallets.ts';

vi.mock('webextension-polyfill', async () => ({
  default: (await import('../../e2e/support/fake-browser.ts')).fakeBrowser,
}));

const PASSWORD = 'a long password';
const PASSPHRASE = 'contraseña ㍍';
await createWallet(PASSWORD);

function tonKeyOf(seed) {
  let node = createHmac('sha512', 'ed25519 seed').update(seed).digest();
  for (const step of ['8000002c', '8000025f', '80000000']) {
    const data = Buffer.concat([Buffer.of(0), node.subarray(0, 32), Buffer.from(step, 'hex')]);
    node = createHmac('sha512', node.subarray(32)).update(data).digest();
  }
  return bytesToHex(ed25519.getPublicKey(node.subarray(0, 32)));
}

test.each([
  ['spanish', 24, ' '],
  ['japanese', 12, '\u3000'],
  ['korean', 18, ' '],
  ['traditional-chinese', 12, ''],
])('a phrase in %s gives BIP-39’s seed to TON, ULedger and the DIDs', async (language, length, space) => {
  const words = phraseIn(language, length);
  const [text, salt] = [words.join(' '), PASSPHRASE].map((each) => each.normalize('NFKD'));
  const seed = pbkdf2Sync(text, `mnemonic${salt}`, 2048, 64, 'sha512');
  const phrase = words.join(space).normalize('NFC');
  const { walletId } = await importWallet({ phrase, passphrase: PASSPHRASE, ignoreChecksum: false });

  const [ton, uledger] = (await readWallet()).accounts;
  expect(ton.publicKey).toBe(tonKeyOf(seed));
  expect(uledger.address).toBe(addressOf((await deriveKeyPair(text, salt, 'secp256k1')).publicKey));
  expect((await deriveIdentity(walletId, '')).did).toBe(walletFromSeed(seed, '').did);
});

test('such a phrase is revealed whole, is known again in another spelling, and is kept out of a key file', async () => {
  const words = phraseIn('french', 24);
  const input = { phrase: words.join(' '), passphrase: '', ignoreChecksum: false };
  const { walletId } = await importWallet(input);
  expect(await revealPhrase(walletId, PASSWORD)).toEqual({ words, passphrase: '' });
  await expect(importWallet({ ...input, phrase: input.phrase.replace(/\p{M}/gu, '') })).rejects.toThrow('already here');
  const request = { accountId: (await readWallet()).selected.uledger, password: PASSWORD, contents: 'phrase' };
  await expect(exportUledgerFile(request)).rejects.toThrow('it is not in English');
});

test('with an English phrase, ULedger takes the passphrase as it is typed, as its SDK does', async () => {
  const words = phraseIn('english', 12);
  const { account } = await deriveUledgerAccount({ words, passphrase: PASSPHRASE }, 'ed25519');
  expect(account.address).toBe(addressOf((await deriveKeyPair(words.join(' '), PASSPHRASE, 'ed25519')).publicKey));
});
